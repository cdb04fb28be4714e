#pragma once

#include <array>
#include <vector>

#include "core/model/instance.h"

namespace fabsched::drafting {

// The least time from the end of the job's step at the stage to the end of the job.
double TimeAfter(const Instance& instance, int stage, int job);

// What it costs to keep each job waiting, after the apparent tardiness cost rule: a due time or a
// limit counts in full once its slack is gone, and exponentially less the more slack is left.
class Urgency {
 public:
  // `look_ahead` is the slack, in mean steps, over which a due time's part falls by a factor of e.
  Urgency(const Instance& instance, double look_ahead);

  // The stage at which the job's batch is chosen: the one of its route with the most work and the
  // largest batches. Its other steps follow from that.
  int lead_stage(int job) const { return jobs_[job].lead_stage; }

  // Copies that lie beside the rest, since these are read together for many jobs.
  int size(int job) const { return jobs_[job].size; }
  double lead_time(int job) const { return jobs_[job].time; }

  // When it can be at that stage, if it never waits.
  double arrival(int job) const { return jobs_[job].arrival; }

  // The last start there that misses no deadline and no limit that runs from its release.
  double last_start(int job) const { return jobs_[job].last_start; }

  double mean_time(int stage) const { return mean_time_[stage]; }

  // What its own wait costs for each unit of time, if it would start its lead step at `start`.
  // Above 0.
  double OfWaiting(int job, double start) const;

  // The same, with its part in the work that the machines have left.
  double At(int job, double start) const { return OfWaiting(job, start) + jobs_[job].work; }

  double typical() const { return typical_; }

  // Jobs with a lower rank tend to be started sooner.
  double Rank(int job) const;

  // What a unit of the cost is worth in time of one of the stage's machines.
  double time_per_cost(int stage) const { return time_per_cost_[stage]; }

 private:
  struct Outlook {
    int lead_stage = 0;
    int size = 0;
    double time = 0;
    double weight = 0;
    double arrival = 0;
    double due_start = kNever;
    double last_start = kNever;
    double work = 0;  // Its urgency by way of the makespan and machine time.
  };

  Outlook OutlookOf(int job, int lead_stage) const;

  const Instance& instance_;
  const double look_ahead_;
  std::vector<Outlook> jobs_;
  std::array<double, kMaxLineStages> mean_time_ = {};
  std::array<double, kMaxLineStages> time_per_cost_ = {};
  double typical_ = 0;  // The mean urgency of a job that is just due.
};

}  // namespace fabsched::drafting
