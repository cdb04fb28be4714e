// A valid problem in the form that the algorithms read: indexes for ids, and a clock that starts
// at 0.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "absl/container/inlined_vector.h"
#include "core/model/limits.h"
#include "core/model/machine_set.h"
#include "core/model/previous_plan.h"
#include "core/model/problem.h"
#include "core/model/setup_table.h"

namespace fabsched {

inline constexpr double kNever = std::numeric_limits<double>::infinity();
inline constexpr int kNoStage = -1;

// The indexes of a batch's jobs.
using JobList = absl::InlinedVector<int, 6>;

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

struct JobData : Profile {
  int size = 0;
  int family = 0;  // From 0 to family_count - 1. Its jobs agree in family at every stage.
};

// Where a job starts and ends, and what is asked of its end.
struct Route {
  int first_stage = 0;
  int last_stage = 0;
  double release = 0;  // Below 0 for a job that waited before t0. Its queue timer runs from here.
  double weight = 1;
  double due_time = kNever;
  double deadline = kNever;
};

struct StepData {
  bool visited = false;  // If not, nothing else here has a meaning.
  int family = 0;        // Among those of the stage.
  int previous_stage = kNoStage;
  int next_stage = kNoStage;
  double time = 0;
  double max_wait = kNever;
  double max_time = kNever;
  MachineSet machines;  // Qualified for it, allowed by it, and large enough for the job.
};

struct StageData {
  double transfer_time = 0;
  std::optional<Cleaning> cleaning;
  SetupTable setups;
  std::vector<int> family_capacity;  // Has an entry for each of the stage's families.
  std::vector<int> last_family;      // By machine; may be kNoFamily.
};

// Stages count from 0 here. Immutable once built, so threads may share it.
struct Instance {
  // `problem` must have passed validation.
  static Instance From(const Problem& problem);

  int job_count() const { return static_cast<int>(jobs.size()); }
  int machine_count(int stage) const { return static_cast<int>(machines[stage].size()); }
  int last_stage() const { return stage_count - 1; }
  int started_count() const { return static_cast<int>(started_batches.size()); }

  // Indexes `steps`, and any other table that has an entry for each stage and job.
  int StepIndex(int stage, int job) const { return stage * job_count() + job; }
  const StepData& step(int stage, int job) const { return steps[StepIndex(stage, job)]; }

  bool CostsOnlyMakespan() const {
    return std::max({objective.flow_time, objective.tardiness, objective.late_jobs,
                     objective.machine_time, objective.setup_cost, objective.moved_jobs}) == 0;
  }

  // How far `time` is past `limit`. A miss that is only rounding is no miss.
  double Excess(double time, double limit) const {
    return time - limit > clock_noise + 1e-12 * std::abs(time) ? time - limit : 0;
  }

  int stage_count = 0;
  int family_count = 0;
  bool rebatching = false;  // Never with one stage, where it makes no difference.
  Objective objective;

  // A plain problem has identical machines, batches that keep their members, no preparation,
  // downtime or limit on time, and the makespan as its only cost. Profiles say all about its jobs.
  bool is_plain = false;
  bool has_waits = false;  // Some step has a queue-time limit since an earlier step.

  std::array<int, kMaxStages> stage_capacity = {};  // Of the stage's largest machine.
  int capacity = 0;                                 // The least of those.

  // The caller's time at which work can first start: t0. Every time in an instance counts from
  // here, so that no algorithm depends on where the caller's clock stands.
  double origin = 0;
  double clock_noise = 0;  // What the caller's times may have lost by rounding.

  std::array<StageData, kMaxStages> stages;

  // Empty for a stage that the problem lacks. Capacity and time factor are always set, and families
  // never. Downtimes are in order and do not overlap. A machine may be available before 0, and can
  // then prepare; in a plain problem none is.
  std::array<std::vector<Machine>, kMaxStages> machines;

  // In the caller's order. A job of a started batch has no step at stage 1, and is released when
  // that ended.
  std::vector<JobData> jobs;
  std::vector<Route> routes;
  std::vector<std::string> job_ids;
  std::vector<StepData> steps;

  // With rebatching, started jobs may part, so they count as free.
  std::vector<int> free_jobs;  // Those in no started batch, in the caller's order.
  std::vector<JobList> started_batches;

  PreviousPlan previous;
};

}  // namespace fabsched
