#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "server/call_observer.h"
#include "server/daemon/config.h"

// NOLINTBEGIN(readability-identifier-naming): these names are spdlog's.
namespace spdlog {
class logger;
namespace details {
class thread_pool;
}  // namespace details
}  // namespace spdlog
// NOLINTEND(readability-identifier-naming)

namespace fabsched::server {

// Writes one JSON object a line to standard error. A thread of its own does the writing, so a
// blocked reader costs lines, oldest first, and never delays a call. Thread-safe.
class Log {
 public:
  Log();
  ~Log();  // Writes the lines that are left.

  void Listening(const Config& config);
  void Call(const CallRecord& call);
  void Event(const char* level, const char* event, const std::string& message);

  int64_t dropped_lines() const;

 private:
  std::shared_ptr<spdlog::details::thread_pool> writer_;
  std::shared_ptr<spdlog::logger> logger_;
};

}  // namespace fabsched::server
