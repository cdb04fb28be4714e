// The paper's problem, with families, releases and machines in mid-shift.
#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "core/model/batch_rules.h"
#include "core/model/instance.h"

namespace fabsched {

// A plain problem has one or two stages of identical machines, batches that keep their members, no
// rule but wear, and the makespan as its only cost.
inline bool IsPlain(const Instance& instance) { return instance.rules.IsWithin({Rule::kWear}); }

// Whether every plan of the instance is also one of PlainInstance::From(instance), where it ends no
// later.
bool HasPlainRelaxation(const Instance& instance);

// All that timing needs to know of a job or a batch of a plain problem. A batch has the maxima of
// its jobs.
struct Profile {
  std::array<double, kMaxKeptStages> time = {};  // time[1] is 0 in a one-stage problem.
  double rate = 0;
  double release = 0;  // Never below 0.

  void Include(const Profile& other) {
    time[0] = std::max(time[0], other.time[0]);
    time[1] = std::max(time[1], other.time[1]);
    rate = std::max(rate, other.rate);
    release = std::max(release, other.release);
  }

  bool operator==(const Profile&) const = default;
};

struct PlainJob : Profile {
  int size = 0;
  int family = 0;  // From 0 to family_count - 1. Its jobs agree in family at both stages.
};

// All that there is to a plain problem. Jobs, machines and the clock are those of the instance that
// it comes from. Immutable once built, so threads may share it.
struct PlainInstance {
  // Each job must go through the instance's one or two stages in order. Any other rule is relaxed:
  // every machine is the largest, and a job takes its least times and wears as little as it can.
  static PlainInstance From(const Instance& instance);

  int job_count() const { return static_cast<int>(jobs.size()); }
  int machine_count(int stage) const { return static_cast<int>(machines[stage].size()); }
  int last_stage() const { return stage_count - 1; }
  int started_count() const { return static_cast<int>(started_batches.size()); }

  int stage_count = 0;
  int family_count = 0;
  int capacity = 0;  // Of the smaller stage.

  // Each has only its completed batches and its available time, which is never below 0.
  std::array<std::vector<Machine>, kMaxKeptStages> machines;

  // A job of a started batch has no time at stage 1, and is released when that ended.
  std::vector<PlainJob> jobs;
  std::vector<int> free_jobs;  // Those in no started batch.
  std::vector<JobList> started_batches;
};

Profile ProfileOf(const PlainInstance& instance, std::span<const int> jobs);

inline double Duration(const Profile& batch, int stage, int position) {
  return batch.time[stage] * Wear(position, batch.rate);
}

}  // namespace fabsched
