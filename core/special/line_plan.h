// Plans as the fast paths and the paper's algorithms hold them.
#pragma once

#include <array>
#include <vector>

#include "core/model/instance.h"
#include "core/model/plan.h"

namespace fabsched {

inline constexpr int kMaxLineStages = 10;

// The batches that one machine runs, in order, as indexes into LinePlan::batches.
using Sequence = std::vector<int>;

// A plan for stages that form a line, whose batches list jobs.
struct LinePlan {
  bool operator==(const LinePlan&) const = default;

  // None is empty. On a flow line, each is in a sequence of one stage. Otherwise each is in one of
  // every stage, but for the started batches: they come first, in the instance's order, and are in
  // no stage-1 sequence.
  std::vector<JobList> batches;
  std::array<std::vector<Sequence>, kMaxLineStages> sequences;  // By stage, then machine.
};

// Every job of the instance must go through its stages in order, and be at `stage`.
inline int StepAt(const Instance& instance, int stage, int job) {
  return instance.routes[job].last_step - (instance.last_stage() - stage);
}

Plan ToPlan(const Instance& instance, const LinePlan& line_plan);
LinePlan ToLinePlan(const Instance& instance, const Plan& plan);

}  // namespace fabsched
