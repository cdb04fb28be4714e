#pragma once

#include <span>
#include <vector>

#include "core/model/schedule.h"

namespace fabsched {

struct Instance;

// Where the problem's previous schedule had each step that is still to be done.
class PreviousPlan {
 public:
  PreviousPlan() = default;
  PreviousPlan(const Instance& instance, const Schedule& schedule);

  bool empty() const { return batches_.empty(); }

  // Whether the step is in both schedules, and so can count as moved.
  bool Has(int stage, int job) const { return !empty() && BatchOf(stage, job) != kAbsent; }

  // Whether a batch leaves its jobs with the machine and the mates that they had. If not, every
  // one of them that the previous plan has is moved.
  bool Keeps(int stage, int machine, std::span<const int> jobs) const;

 private:
  static constexpr int kAbsent = -1;

  struct OldBatch {
    int machine;  // kAbsent if it is gone.
    int size = 0;
  };

  int BatchOf(int stage, int job) const { return batch_of_[stage * job_count_ + job]; }

  int job_count_ = 0;
  std::vector<int> batch_of_;  // By stage, then job.
  std::vector<OldBatch> batches_;
};

}  // namespace fabsched
