#include "tests/bench/load/measure.h"

#include <algorithm>
#include <cmath>
#include <latch>
#include <stdexcept>
#include <thread>

#include "absl/strings/str_format.h"

namespace fabsched::server {

Bench::Bench() {
  if (client.Health("") != "SERVING") throw std::runtime_error("no server: " + server.log());
}

double Bench::MemoryMegabytes(const std::string& field) const {
  const std::string status = TextOfFile(absl::StrFormat("/proc/%d/status", server.pid()));
  const double kibibytes = std::stod(status.substr(status.find(field + ":") + field.size() + 1));
  return kibibytes * 1024 / 1e6;
}

double Samples::Percentile(double percent) const {
  if (milliseconds_.empty()) return NAN;
  std::vector<double> sorted = milliseconds_;
  std::ranges::sort(sorted);
  const double rank = std::ceil(percent * static_cast<double>(sorted.size()) / 100);
  return sorted[static_cast<size_t>(rank) - 1];
}

std::string Samples::ToString() const {
  return absl::StrFormat("median %.1f ms, p99 %.1f ms, max %.1f ms (of %d)", Percentile(50),
                         Percentile(99), Percentile(100), milliseconds_.size());
}

void RunTogether(int count, const std::function<void(int)>& work) {
  std::latch start(count);
  std::vector<std::jthread> threads;
  threads.reserve(count);
  for (int index = 0; index < count; ++index) {
    threads.emplace_back([&, index] {
      start.arrive_and_wait();
      work(index);
    });
  }
}

}  // namespace fabsched::server
