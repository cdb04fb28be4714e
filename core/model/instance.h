// A valid problem in the form that the algorithms read: indexes for ids, and a clock that starts
// at 0.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/inlined_vector.h"
#include "core/model/limit_table.h"
#include "core/model/limits.h"
#include "core/model/machine_set.h"
#include "core/model/plan.h"
#include "core/model/previous_plan.h"
#include "core/model/problem.h"
#include "core/model/rule.h"
#include "core/model/setup_table.h"

namespace fabsched {

inline constexpr double kNever = std::numeric_limits<double>::infinity();

// The indexes of a batch's jobs.
using JobList = absl::InlinedVector<int, 6>;

struct JobData {
  int size = 0;
  int family = 0;  // Jobs of one agree in family at every stage.
};

// Where a job starts and ends, and what is asked of its end.
struct Route {
  int step_count() const { return last_step + 1 - first_step; }

  int first_step = 0;  // A job's steps are consecutive.
  int last_step = 0;
  double release = 0;  // Below 0 for a job that waited before t0. Its queue timer runs from here.
  double weight = 1;
  double due_time = kNever;
  double deadline = kNever;
};

struct StepData {
  // Before the machine's time factor and wear.
  double TimeOn(int machine) const {
    if (machine_times.empty()) return time;
    const auto own =
        std::ranges::lower_bound(machine_times, machine, {}, &std::pair<int, double>::first);
    return own != machine_times.end() && own->first == machine ? own->second : time;
  }

  int job = 0;
  int stage = 0;
  int family = 0;  // Among those of the stage.
  int size = 0;    // The job's.
  bool is_first = false;
  bool is_last = false;
  double delay = 0;  // From the end of the step before, or the release, until it is ready.
  double time = 0;
  double least_duration = 0;  // No batch with this step takes less, on any machine.
  double max_time = kNever;
  double rate = 0;
  double short_from = kNever;  // When a short batch with this step may start.
  MachineSet machines;         // Those that may run it alone.
  std::vector<std::pair<int, double>> machine_times;  // By machine.
};

struct StageData {
  double transfer_time = 0;
  std::optional<Cleaning> cleaning;
  SetupTable setups;
  std::vector<int> family_capacity;  // Has an entry for each of the stage's families.
  std::vector<int> family_min_size;  // So has this.
  std::vector<int> last_family;      // By machine; may be kNoFamily.
};

// Stages count from 0 here. Immutable once built, so threads may share it.
struct Instance {
  // `problem` must have passed validation.
  static Instance From(const Problem& problem);

  int job_count() const { return static_cast<int>(jobs.size()); }
  int machine_count(int stage) const { return static_cast<int>(machines[stage].size()); }
  int step_count() const { return static_cast<int>(steps.size()); }
  int last_stage() const { return stage_count - 1; }
  int started_count() const { return static_cast<int>(started_batches.size()); }

  // Whether a batch keeps its members through two stages.
  bool KeepsBatches() const { return !rebatching && stage_count > 1; }
  // If so, overrun counts only by way of the cost.
  bool PricesLimits() const {
    return objective.weighted_overrun > 0 || objective.missed_limits > 0;
  }

  bool CostsOnlyMakespan() const {
    return std::max({objective.flow_time, objective.tardiness, objective.late_jobs,
                     objective.machine_time, objective.setup_cost, objective.moved_jobs,
                     objective.weighted_overrun, objective.missed_limits}) == 0;
  }

  // How far `time` is past `limit`. A miss that is only rounding is no miss.
  double Excess(double time, double limit) const {
    return time - limit > clock_noise + 1e-12 * std::abs(time) ? time - limit : 0;
  }

  int stage_count = 0;
  bool rebatching = false;  // Never with one stage and no second visit: it makes no difference.
  Objective objective;
  RuleSet rules;

  std::vector<int> stage_capacity;  // Of the stage's largest machine.

  // The caller's time at which work can first start: t0. Every time in an instance counts from
  // here, so that no algorithm depends on where the caller's clock stands.
  double origin = 0;
  double clock_noise = 0;  // What the caller's times may have lost by rounding.

  std::vector<StageData> stages;

  // A problem of one stage has an empty second. Capacity and time factor are always set, and
  // families never. Downtimes are in order and do not overlap. A machine may be available before 0,
  // and can then prepare.
  std::vector<std::vector<Machine>> machines;

  // In the caller's order. A job of a started batch has no step at stage 1, and is released when
  // that ended.
  std::vector<JobData> jobs;
  std::vector<Route> routes;
  std::vector<std::string> job_ids;
  std::vector<StepData> steps;  // By job, then in the order of its route.
  std::vector<std::string> step_ids;
  LimitTable limits;
  Plan pins;

  // None with rebatching, where started jobs may part.
  std::vector<JobList> started_batches;

  PreviousPlan previous;
};

}  // namespace fabsched
