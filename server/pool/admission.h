#pragma once

#include <cstdint>
#include <mutex>
#include <optional>

namespace fabsched::server {

// Counts the calls and jobs in flight, and refuses those that do not fit. Thread-safe.
class Admission {
 public:
  enum class Refusal { kTooManyCalls, kTooManyJobs, kClosed };

  struct Load {
    int calls = 0;
    int64_t jobs = 0;
  };

  explicit Admission(Load limits) : limits_(limits) {}

  // Takes a slot, or says why not. A lone call always fits: no wait would make room for it.
  std::optional<Refusal> Enter(int jobs);
  void Leave(int jobs);

  // Refuses every call from now on.
  void Close();

  Load load() const;

 private:
  const Load limits_;

  mutable std::mutex mutex_;
  Load load_;
  bool closed_ = false;
};

}  // namespace fabsched::server
