// Builds the arrangements of a tiny problem a batch at a time: stage by stage, and within a stage
// machine by machine. Everything starts as early as it can.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/model/batch_rules.h"
#include "core/model/measures.h"

namespace fabsched {

inline constexpr int kMostExactJobs = 12;

using JobSet = uint16_t;  // A bit to each job.

// All that the rest of an arrangement depends on, and what the part so far is sure to cost in any
// timing.
struct PartialPlan {
  int stage = 0;  // The instance's stage_count when it is whole.
  int machine = 0;
  MachineState state;
  JobSet waiting = 0;  // For a batch at this stage.
  JobSet moved = 0;
  std::array<double, kMostExactJobs> left = {};   // When each left its last step; 0 once it ends.
  std::array<JobSet, kMostExactJobs> mates = {};  // Of each whose batch must stay together.

  double overrun = 0;
  double cost = 0;  // Without the makespan and the moved jobs.
  double makespan = 0;

  // The batch that was added last, or none if the machine has none yet.
  JobSet batch = 0;
  bool is_cleaned = false;
  JobSet first_batch = 0;       // Of the machine.
  JobSet twin_first_batch = 0;  // Of the machine before it.
};

class PlanExtender {
 public:
  explicit PlanExtender(const Instance& instance);

  PartialPlan Root() const;

  // The plan with one more batch on its machine, if the rules allow that.
  std::optional<PartialPlan> AddBatch(const PartialPlan& plan, JobSet jobs, bool cleans) const;

  // The plan at its next machine, or at its next stage if no job waits.
  std::optional<PartialPlan> MoveOn(const PartialPlan& plan) const;

  // Whether the machine could swap its batches with the one before it, and change nothing.
  bool IsTwin(int stage, int machine) const { return is_twin_[stage][machine]; }

  // The jobs that may use the machine.
  JobSet AllowedOn(int stage, int machine) const { return allowed_[stage][machine]; }

 private:
  struct PossibleBatch {
    JobList jobs;
    BatchLoad load;
  };

  void ListBatches(int stage);
  void EnterStage(PartialPlan& plan) const;
  void EndStep(PartialPlan& plan, int job, double start) const;

  const Instance& instance_;
  std::array<JobSet, kMaxLineStages> visitors_ = {};
  std::array<std::vector<JobSet>, kMaxLineStages> allowed_;
  std::array<std::vector<bool>, kMaxLineStages> is_twin_;
  std::array<std::vector<std::optional<PossibleBatch>>, kMaxLineStages>
      batches_;  // By set of jobs.
};

JobList JobsIn(JobSet jobs);

}  // namespace fabsched
