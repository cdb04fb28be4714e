// A valid problem in the form that the algorithms read: indexes for ids, and a clock that starts
// at 0.
#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "absl/container/inlined_vector.h"
#include "core/model/problem.h"

namespace fabsched {

inline constexpr int kMaxStages = 2;

// The indexes of a batch's jobs.
using JobList = absl::InlinedVector<int, 6>;

// All that timing needs to know of a job or a batch. A batch has the maxima of its jobs.
struct Profile {
  std::array<double, kMaxStages> time = {};  // time[1] is 0 in a one-stage problem.
  double rate = 0;
  double release = 0;

  void Include(const Profile& other) {
    time[0] = std::max(time[0], other.time[0]);
    time[1] = std::max(time[1], other.time[1]);
    rate = std::max(rate, other.rate);
    release = std::max(release, other.release);
  }

  bool operator==(const Profile&) const = default;
};

struct JobData : Profile {
  int size = 0;
  int family = 0;  // From 0 to family_count - 1.
};

// Stages count from 0 here. Immutable once built, so threads may share it.
struct Instance {
  // `problem` must have passed validation.
  static Instance From(const Problem& problem);

  int machine_count(int stage) const { return static_cast<int>(machines[stage].size()); }
  int last_stage() const { return stage_count - 1; }
  int started_count() const { return static_cast<int>(started_batches.size()); }

  int stage_count = 0;
  int family_count = 0;
  std::array<int, kMaxStages> stage_capacity = {};
  int capacity = 0;  // Of a new batch: the least of the stages'.

  // The caller's time at which work can first start. Every time in an instance counts from here,
  // so that no algorithm depends on where the caller's clock stands.
  double origin = 0;

  // Empty for a stage that the problem lacks.
  std::array<std::vector<Machine>, kMaxStages> machines;

  // In the caller's order. A job of a started batch has no stage-1 time, and its release is the
  // batch's arrival at stage 2.
  std::vector<JobData> jobs;
  std::vector<std::string> job_ids;

  std::vector<int> free_jobs;  // Those in no started batch, in the caller's order.
  std::vector<JobList> started_batches;
};

}  // namespace fabsched
