// The batches that each machine of a tiny problem may run.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "core/model/instance.h"

namespace fabsched {

inline constexpr int kMostExactJobs = 12;

using JobSet = uint16_t;  // A bit to each job.

template <typename Visitor>
void ForEachJob(JobSet jobs, Visitor visit) {
  for (; jobs != 0; jobs &= jobs - 1) visit(std::countr_zero(jobs));
}

struct MachineChoices {
  // The pin that is next while these jobs wait, or none.
  JobSet NextPin(JobSet waiting) const;

  JobSet allowed = 0;
  std::vector<JobSet> pins;  // In order.
  bool is_twin = false;  // It could swap its batches with the one before it, and change nothing.
};

struct StageChoices {
  StepList StepsOf(JobSet jobs) const;

  int stage;
  JobSet visitors = 0;
  std::array<int, kMostExactJobs> step_of = {};  // By job.
  std::vector<MachineChoices> machines;
  std::vector<bool> is_batch;  // By set of jobs: whether any machine may run it.
};

// The stages that have steps, in an order that every route follows. There must be one.
std::vector<StageChoices> ListStageChoices(const Instance& instance);

}  // namespace fabsched
