// The batches that a pool's machines can run, in a few kinds.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <vector>

#include "core/bound/lagrangian/capabilities.h"

namespace fabsched {

inline constexpr int kMostWearLevels = 12;

// The batches of one capability whose longest steps are about as long.
struct BatchKind {
  struct Member {
    int step;  // Among the pool's.
    int size;
    double head;
    double duration;  // The least of such a batch with this step.
  };

  int family;
  int capacity;
  double duration;  // The least.
  // By the number of batches before it: the least that their wear adds to its duration.
  std::array<double, kMostWearLevels> wear_time;
  std::vector<Member> members;  // All that may be in such a batch, by rising head.
};

// Machines that differ in nothing but the state in which they start.
struct MachineClass {
  std::vector<int> machines;
  std::vector<int> kinds;
};

class BatchKinds {
 public:
  BatchKinds(const JobsAlone& alone, const Pool& pool)
      : alone_(alone),
        pool_(pool),
        capabilities_(alone, pool),
        shortest_(pool.steps.size(), kNever) {}

  // Takes about as long as reading the pool's steps.
  void AddMachine(int machine);

  const std::vector<BatchKind>& kinds() const { return kinds_; }
  const std::vector<MachineClass>& classes() const { return classes_; }
  int64_t member_count() const { return member_count_; }

  // The least duration of a kind that the step is a member of.
  double shortest_with(int step) const { return shortest_[step]; }

 private:
  const JobsAlone& alone_;
  const Pool& pool_;
  Capabilities capabilities_;
  std::vector<int> first_kind_ = {0};  // By capability.
  std::map<std::vector<int>, int> class_of_capabilities_;
  std::vector<BatchKind> kinds_;
  std::vector<MachineClass> classes_;
  std::vector<double> shortest_;
  int64_t member_count_ = 0;
};

}  // namespace fabsched
