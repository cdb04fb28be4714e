#include "server/pool/intake.h"

#include <algorithm>
#include <utility>

namespace fabsched::server {
namespace {

// Even over loopback, only some 10 MB arrive between two checks.
constexpr absl::Duration kCheckPeriod = absl::Milliseconds(5);

// What HTTP/2 lets a caller send before the server has seen its call.
constexpr int64_t kBytesPerUpload = 64 << 10;

}  // namespace

int64_t Intake::Connection::buffered() const {
  if (uploads.empty()) return 0;
  return std::max<int64_t>(0, received - std::max(released, uploads.begin()->second.start));
}

int64_t Intake::Connection::held() const {
  return buffered() + kBytesPerUpload * std::ssize(uploads);
}

Intake::Intake(Limits limits, Meter meter, Timer& timer)
    : limits_(limits), meter_(std::move(meter)), timer_(timer) {}

Intake::Ticket Intake::Begin(const std::string& peer, TurnAway turn_away) {
  const std::scoped_lock lock(mutex_);
  connections_[peer].uploads[++last_serial_] = {meter_(peer), std::move(turn_away)};
  ScheduleCheck();
  return {peer, last_serial_};
}

bool Intake::End(const Ticket& ticket, int64_t bytes) {
  const std::scoped_lock lock(mutex_);
  const auto entry = connections_.find(ticket.peer);
  if (entry == connections_.end() || !entry->second.uploads.contains(ticket.serial)) return false;
  Connection& connection = entry->second;
  connection.released =
      std::max(connection.released, connection.uploads.begin()->second.start) + bytes;
  connection.exact = connection.exact && bytes > 0;
  connection.uploads.erase(ticket.serial);
  if (connection.uploads.empty()) connections_.erase(entry);
  return true;
}

void Intake::Check() {
  std::vector<std::function<void()>> refusals;
  std::unique_lock lock(mutex_);
  std::vector<Connection*> heaviest_first;
  int64_t total = 0;
  for (auto& [peer, connection] : connections_) {
    connection.received = meter_(peer);
    // With one request to spare, for headers and the overhead of TLS.
    if (connection.buffered() > limits_.request_bytes * (std::ssize(connection.uploads) + 1)) {
      Shed(connection, refusals);
    }
    total += connection.held();
    heaviest_first.push_back(&connection);
  }
  std::ranges::sort(heaviest_first, std::greater(), &Connection::held);
  for (Connection* connection : heaviest_first) {
    if (total <= limits_.total_bytes) break;
    total -= connection->held();
    Shed(*connection, refusals);
    total += connection->held();
  }
  std::erase_if(connections_, [](const auto& entry) { return entry.second.uploads.empty(); });
  if (!connections_.empty()) ScheduleCheck();
  lock.unlock();
  for (const auto& refuse : refusals) refuse();
}

// The meter cannot tell the uploads of one connection apart. Those that began when most of the
// bytes were already here are spared, since behind a proxy they are other callers' small requests.
void Intake::Shed(Connection& connection, std::vector<std::function<void()>>& refusals) const {
  const int64_t buffered = connection.buffered();
  const bool mostly_calls = buffered < connection.held() / 2;
  const auto spared = std::ranges::find_if(connection.uploads, [&](const auto& upload) {
    return !mostly_calls && connection.received - upload.second.start < buffered / 4;
  });
  const bool one_is_to_blame = connection.exact && buffered > 2 * limits_.request_bytes &&
                               std::distance(connection.uploads.begin(), spared) == 1;
  const Verdict verdict = one_is_to_blame ? Verdict::kTooLarge : Verdict::kNoRoom;
  for (auto upload = connection.uploads.begin(); upload != spared; ++upload) {
    refusals.emplace_back(std::bind_front(std::move(upload->second.turn_away), verdict));
  }
  connection.uploads.erase(connection.uploads.begin(), spared);
  connection.exact = false;
}

void Intake::ScheduleCheck() {
  if (std::exchange(check_scheduled_, true)) return;
  timer_.Set(timer_.clock().Now() + kCheckPeriod, [this] {
    std::unique_lock lock(mutex_);
    check_scheduled_ = false;
    lock.unlock();
    Check();
  });
}

}  // namespace fabsched::server
