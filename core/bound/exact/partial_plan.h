// Builds the plans of a tiny problem a batch at a time: stage by stage, and within a stage machine
// by machine. Everything starts as early as it can.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/bound/exact/stage_choices.h"
#include "core/model/batch_rules.h"
#include "core/model/measures.h"

namespace fabsched {

// All that the rest of a plan depends on, and what the part so far is sure to score in any timing.
struct PartialPlan {
  int level = 0;  // How many stages are done.
  int machine = 0;
  MachineState state;
  JobSet waiting = 0;  // For a batch at this stage.
  JobSet moved = 0;
  std::array<double, kMostExactJobs> left = {};   // When each left its last step; 0 once it ends.
  std::array<JobSet, kMostExactJobs> mates = {};  // Of each whose batch must stay together.

  Score score;  // Without the makespan and the moved jobs.
  double makespan = 0;

  // The batch that was added last, or none if the machine has none yet.
  JobSet batch = 0;
  bool is_cleaned = false;
  JobSet first_batch = 0;       // Of the machine.
  JobSet twin_first_batch = 0;  // Of the machine before it.
};

class PlanExtender {
 public:
  // No route may lead back to a stage.
  explicit PlanExtender(const Instance& instance);

  PartialPlan Root() const;

  // The plan with one more batch on its machine, if the rules allow that.
  std::optional<PartialPlan> AddBatch(const PartialPlan& plan, JobSet jobs, bool cleans) const;

  // The plan at its next machine, or at its next stage if no job waits.
  std::optional<PartialPlan> MoveOn(const PartialPlan& plan) const;

  bool IsWhole(const PartialPlan& plan) const { return plan.level == std::ssize(levels_); }
  const std::vector<StageChoices>& levels() const { return levels_; }

 private:
  void EnterStage(PartialPlan& plan) const;
  void EndStep(PartialPlan& plan, int step, double start) const;

  const Instance& instance_;
  const std::vector<StageChoices> levels_;
};

}  // namespace fabsched
