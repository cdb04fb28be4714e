#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/bound/exact/partial_plan.h"
#include "core/bound/instant/jobs_alone.h"

namespace fabsched {

// The least overrun and cost to which a partial plan can lead: each job goes on as if alone.
class Outlook {
 public:
  explicit Outlook(const JobsAlone& alone);

  // The plan must be new to its stage, or extend the last one here that was. Adds the work that it
  // does to `work`.
  Score Of(const PartialPlan& plan, int64_t& work);

 private:
  using ByJob = std::array<Earliest, kMostExactJobs>;

  void EnterStage(const PartialPlan& plan, int64_t& work);
  Earliest AtOwnStage(const PartialPlan& plan, int job, double ready) const;
  double Follow(const PartialPlan& plan, int job, int stage, Score& score, int64_t& work) const;

  const JobsAlone& alone_;
  const Instance& instance_;
  std::vector<double> batching_costs_;  // Each step's share of them, by Instance::StepIndex.
  std::array<std::vector<ByJob>, kMaxLineStages>
      after_machine_;  // On any later machine of the stage.
};

}  // namespace fabsched
