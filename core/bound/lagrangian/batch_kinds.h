// The batches that a pool's machines can run, in a few kinds.
#pragma once

#include <vector>

#include "core/bound/lagrangian/capabilities.h"
#include "core/model/batch_rules.h"

namespace fabsched {

// The batches of one capability whose longest steps are about as long.
struct BatchKind {
  struct Member {
    int step;  // Among the pool's.
    int job;
    int size;
    int visits;
    double head;
    double lead_time;  // The least time from the batch's start to the job's end.
  };

  // The least that so many batches before it add to its duration.
  double WearTime(int batches) const {
    return time * (Wear(wear + batches, rate) - Wear(wear, rate));
  }

  int family;
  int capacity;
  // The least of each. The time includes the machine's factor.
  int wear;
  double time;
  double rate;
  double duration;
  std::vector<Member> members;  // All that may be in such a batch, by rising head.
};

// Machines that differ in nothing but the state in which they start.
struct MachineClass {
  std::vector<int> machines;
  std::vector<int> kinds;
};

struct BatchKinds {
  // Leaves out the machines that are not available before `horizon`.
  BatchKinds(const JobsAlone& alone, const Pool& pool, const Capabilities& capabilities,
             double horizon);

  // Of one capability.
  static constexpr int kMostKinds = 10;

  std::vector<BatchKind> kinds;
  std::vector<MachineClass> classes;
};

}  // namespace fabsched
