#pragma once

#include <memory>
#include <mutex>
#include <set>
#include <vector>

#include "server/pool/solve_stream.h"

namespace fabsched::server {

// The streams of the calls in flight. Thread-safe.
class LiveStreams {
 public:
  void Add(const std::shared_ptr<SolveStream>& stream);
  void Remove(const std::shared_ptr<SolveStream>& stream);

  // Interrupts these streams, and all that are added later.
  void Interrupt();

  // The gaps of the searches that are running.
  std::vector<double> gaps() const;

 private:
  using Streams = std::set<std::shared_ptr<SolveStream>>;

  // Streams are called on a copy and outside the lock, since they may end and be removed.
  Streams Copy() const;

  mutable std::mutex mutex_;
  Streams streams_;
  bool interrupted_ = false;
};

}  // namespace fabsched::server
