#include "server/daemon/log.h"

#include "absl/time/clock.h"
#include "nlohmann/json.hpp"
#include "server/daemon/labels.h"
#include "spdlog/async.h"
#include "spdlog/sinks/stdout_sinks.h"

namespace fabsched::server {
namespace {

using Json = nlohmann::ordered_json;

constexpr size_t kQueuedLines = 2'048;

Json NewLine(const char* level, const char* event) {
  Json line;
  line["time"] = absl::FormatTime("%Y-%m-%dT%H:%M:%E3SZ", absl::Now(), absl::UTCTimeZone());
  line["level"] = level;
  line["event"] = event;
  return line;
}

// In ASCII, so that no text of a caller can steer a terminal.
void WriteLine(spdlog::logger& logger, const Json& line) {
  logger.info(line.dump(-1, ' ', /*ensure_ascii=*/true, Json::error_handler_t::replace));
}

double RoundedSeconds(absl::Duration duration) {
  return static_cast<double>(absl::ToInt64Microseconds(duration)) / 1e6;
}

const char* LevelOf(Outcome outcome) {
  if (outcome == Outcome::kFailed) return "error";
  const bool worrying = outcome == Outcome::kOverloaded || outcome == Outcome::kDeadlineExceeded ||
                        outcome == Outcome::kAbandoned;
  return worrying ? "warning" : "info";
}

}  // namespace

Log::Log()
    : writer_(std::make_shared<spdlog::details::thread_pool>(kQueuedLines, 1)),
      logger_(std::make_shared<spdlog::async_logger>(
          "", std::make_shared<spdlog::sinks::stderr_sink_mt>(), writer_,
          spdlog::async_overflow_policy::overrun_oldest)) {
  logger_->set_pattern("%v");
}

Log::~Log() = default;

void Log::Listening(const Config& config) {
  Json line = NewLine("info", "listening");
  line["listen"] = config.listen.ToString();
  line["metrics_listen"] = config.metrics_listen.ToString();
  line["tls"] = !config.tls.certificate.empty();
  line["mutual_tls"] = !config.tls.client_ca.empty();
  line["workers"] = config.service.workers;
  line["max_solves"] = config.service.max_solves;
  line["version"] = FABSCHED_VERSION;
  WriteLine(*logger_, line);
}

void Log::Call(const CallRecord& call) {
  Json line = NewLine(LevelOf(call.outcome), "call");
  line["method"] = Label(call.method);
  if (!call.request_id.empty()) line["request_id"] = call.request_id;
  line["peer"] = call.peer;
  line["jobs"] = call.jobs;
  if (call.skipped_jobs > 0) line["skipped_jobs"] = call.skipped_jobs;
  line["outcome"] = Label(call.outcome);
  if (!call.error.empty()) line["error"] = call.error;
  if (call.stop_reason) line["stop_reason"] = Label(call.stop_reason);
  line["duration_seconds"] = RoundedSeconds(call.duration);
  if (call.convergence) {
    const Progress& latest = call.convergence->latest();
    line["first_schedule_seconds"] = RoundedSeconds(call.convergence->time_to_first_schedule());
    line["responses"] = call.responses;
    line["makespan"] = latest.makespan;
    line["lower_bound"] = latest.lower_bound;
    line["overrun"] = latest.overrun;
    line["cost"] = latest.cost;
    line["cost_lower_bound"] = latest.cost_lower_bound;
    line["flow_time"] = latest.flow_time;
    if (call.convergence->priced_limits()) line["priced_limits"] = true;
    line["gap"] = latest.gap;
    line["generations"] = latest.generation;
    line["evaluations"] = latest.evaluations;
  }
  WriteLine(*logger_, line);
}

void Log::Event(const char* level, const char* event, const std::string& message) {
  Json line = NewLine(level, event);
  line["message"] = message;
  WriteLine(*logger_, line);
}

int64_t Log::dropped_lines() const { return static_cast<int64_t>(writer_->overrun_counter()); }

}  // namespace fabsched::server
