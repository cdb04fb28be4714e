#pragma once

#include <vector>

#include "core/bound/instant/pools.h"

namespace fabsched {

// A pool's machines as one, whose speed is the sum of those that are up. It is asked for work at
// times that only rise.
class Throughput {
 public:
  Throughput(const Instance& instance, const Pool& pool);

  // Starts over from before any machine is up.
  void Rewind() { next_ = 0; }

  struct Stretch {
    double work;
    double end;
  };

  // Does up to `work` from `start` on, at one speed. It stops early at `limit`, or where the speed
  // changes.
  Stretch Work(double start, double work, double limit);

 private:
  struct Change {
    double time;
    double speed;  // From then on.
  };

  std::vector<Change> changes_;
  int next_ = 0;
};

}  // namespace fabsched
