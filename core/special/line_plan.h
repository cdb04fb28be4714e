// Plans as the fast paths and the paper's algorithms hold them.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/model/batch_rules.h"
#include "core/model/instance.h"
#include "core/model/measures.h"
#include "core/model/plan.h"
#include "core/model/to_schedule.h"

namespace fabsched {

// The batches that one machine runs, in order, as indexes into LinePlan::batches.
using Sequence = std::vector<int>;

// A plan for stages that form a line, whose batches list jobs.
struct LinePlan {
  // The instance's started batches, on no machine yet, and an empty sequence for every machine.
  static LinePlan Blank(const Instance& instance) {
    LinePlan plan{.batches = instance.started_batches};
    for (int stage = 0; stage < instance.stage_count; ++stage) {
      plan.sequences[stage].resize(instance.machine_count(stage));
    }
    return plan;
  }

  // Whether the batch's machine is to be cleaned before it. Timing adds the cleanings that are due.
  bool IsCleaned(int stage, int batch) const {
    return batch < std::ssize(cleaned[stage]) && cleaned[stage][batch];
  }
  void Clean(int stage, int batch) {
    if (batch >= std::ssize(cleaned[stage])) cleaned[stage].resize(batch + 1);
    cleaned[stage][batch] = true;
  }

  bool operator==(const LinePlan&) const = default;

  // None is empty. With rebatching, each is in a sequence of one stage. Otherwise each is in one of
  // every stage, but for the started batches: they come first, in the instance's order, and are in
  // no stage-1 sequence.
  std::vector<JobList> batches;
  std::array<std::vector<Sequence>, kMaxLineStages> sequences;  // By stage, then machine.
  std::array<std::vector<bool>, kMaxLineStages> cleaned;  // By stage, then batch; may end early.
};

// No job of the instance may visit a stage twice.
Plan ToPlan(const Instance& instance, const LinePlan& line_plan);
LinePlan ToLinePlan(const Instance& instance, const Plan& plan);

struct TimedOperation : BatchTiming {
  int batch;
  int stage;
  int machine;
  int position;
};

// By stage, then machine, then position: every operation comes after those that it waits for.
using LineTiming = std::vector<TimedOperation>;

// Each operation as early as its machine and its jobs allow. The plan need not be whole.
LineTiming EarliestTiming(const Instance& instance, const LinePlan& plan);

// For the code that has yet to move to plans of steps.
LineTiming TimePlan(const Instance& instance, const LinePlan& plan);
inline Timing WithoutPlaces(const LineTiming& timing) { return {timing.begin(), timing.end()}; }
inline Measures Measure(const Instance& instance, const LinePlan& plan, const LineTiming& timing) {
  return Measure(instance, ToPlan(instance, plan), WithoutPlaces(timing));
}
inline Score ScoreOf(const Instance& instance, const LinePlan& plan) {
  return ScoreOf(instance, ToPlan(instance, plan));
}
inline Schedule ToSchedule(const Instance& instance, const LinePlan& plan) {
  return ToSchedule(instance, ToPlan(instance, plan));
}
int StepAt(const Instance& instance, int stage, int job);
bool HadStep(const Instance& instance, int stage, int job);
bool KeepsPrevious(const Instance& instance, int stage, int machine, std::span<const int> jobs);

// For each batch, when it starts `stage` at the earliest; 0 for one that is not there.
std::vector<double> StartTimes(const Instance& instance, const LinePlan& plan, int stage);

// Of the earliest timing, on the instance's clock.
double Makespan(const Instance& instance, const LinePlan& plan);

}  // namespace fabsched
