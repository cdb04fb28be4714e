// The best that each job could do with the floor to itself. The other bounds build on it.
#pragma once

#include <vector>

#include "core/bound/bounds.h"
#include "core/bound/instant/stage_alone.h"
#include "core/model/instance.h"

namespace fabsched {

// A step at its best.
struct LeastStep {
  int job;
  int family;
  double head;      // Its earliest start.
  double work;      // Its least duration on a machine whose time factor is 1.
  double duration;  // Its least duration on any machine that it may use.
  double tail;      // The least time from its end to the job's.
  double share;     // Of a batch. The shares of a batch's jobs sum to at most 1.
};

// The overrun of a step's queue-time limit in any timing, given the earliest times at which the job
// can leave its last step and start this one. An earlier step can be held back, so between two
// steps only the transfer is sure to count.
inline double SureOverrun(const Instance& instance, int stage, int job, double left, double start) {
  const GridStep& step = instance.step(stage, job);
  if (step.previous_stage != kNoStage) start = left + instance.stages[stage].transfer_time;
  return WaitOverrun(instance, step.max_wait, left, start);
}

// Immutable once built. The instance must outlive it.
class JobsAlone {
 public:
  explicit JobsAlone(const Instance& instance);

  const Instance& instance() const { return instance_; }
  const StageAlone& stage(int index) const { return stages_[index]; }
  const std::vector<LeastStep>& steps(int stage) const { return steps_[stage]; }
  double end(int job) const { return ends_[job]; }
  double overrun(int job) const { return overruns_[job]; }

  // What a job that ends at `end` or later costs beyond its cost alone.
  double DelayCost(int job, double end) const {
    if (end <= ends_[job]) return 0;
    return JobTerms::Of(instance_, instance_.routes[job], end).Cost(instance_.objective) -
           costs_[job];
  }

  // The jobs' overrun, their own terms of the cost, and their latest end. Not yet rounded.
  const Bounds& totals() const { return totals_; }

 private:
  void Follow(int job);
  void SetShares(int stage);

  const Instance& instance_;
  std::vector<StageAlone> stages_;
  std::vector<std::vector<LeastStep>> steps_;
  std::vector<double> ends_;
  std::vector<double> overruns_;
  std::vector<double> costs_;
  Bounds totals_;
};

}  // namespace fabsched
