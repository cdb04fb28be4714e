#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/bound/exact/partial_plan.h"
#include "core/bound/instant/jobs_alone.h"

namespace fabsched {

// The least overrun and cost with which a partial plan can be completed: each job goes on as if
// alone.
class CompletionBound {
 public:
  CompletionBound(const JobsAlone& alone, const std::vector<StageChoices>& levels);

  // The plan must be new to its stage, or extend the last one here that was. Adds the work that it
  // does to `work`.
  Score Of(const PartialPlan& plan, int64_t& work);

 private:
  using ByJob = std::array<Earliest, kMostExactJobs>;

  void EnterStage(const PartialPlan& plan, int64_t& work);
  Earliest AtOwnStage(const PartialPlan& plan, const LeastStep& step, double ready) const;
  double Follow(const PartialPlan& plan, int first_step, Score& score, int64_t& work) const;

  const JobsAlone& alone_;
  const Instance& instance_;
  const std::vector<StageChoices>& levels_;
  // By level, then machine: on any later machine of the stage.
  std::vector<std::vector<ByJob>> after_machine_;
};

}  // namespace fabsched
