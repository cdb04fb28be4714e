// One batch at one stage, as the general search holds it. Its parts change at different times, so
// each is journalled on its own.
#pragma once

#include <cstdint>

#include "absl/container/inlined_vector.h"
#include "core/model/batch_rules.h"

namespace fabsched::general {

// Indexes the operations of an Arrangement.
using OpId = int;
inline constexpr OpId kNoOp = -1;

// The sums that a schedule is judged by. Each operation holds its own share of them.
struct Terms {
  Terms& operator+=(const Terms& other) {
    overrun += other.overrun;
    cost += other.cost;
    flow_time += other.flow_time;
    load += other.load;
    return *this;
  }
  Terms operator-(const Terms& other) const {
    return {overrun - other.overrun, cost - other.cost, flow_time - other.flow_time,
            load - other.load};
  }

  double overrun = 0;
  double cost = 0;  // Without the makespan, which is no sum.
  double flow_time = 0;
  double load = 0;  // The time that it takes, as a share of all its stage's machines.
};

// Each machine's operations form a ring with a head, which stands for the machine's past.
struct Placement {
  OpId previous = kNoOp;
  OpId next = kNoOp;
  int machine = 0;
  bool asks_cleaning = false;
};

// What follows from the jobs alone.
struct Summary {
  BatchLoad load;
  bool has_onward_jobs = false;
  // Of the jobs that end here.
  double weight = 0;
  double weighted_release = 0;
  double first_limit = kNever;  // Of their due times and deadlines.
};

struct Times {
  double ready = 0;       // When the last of its jobs arrives.
  double start_by = 0;    // When the first of their queue timers runs out.
  double hold = -kNever;  // It is held back until then, for the timers of later steps.
  double start = 0;
  double end = 0;
  double duration = 0;
  double preparation = 0;
  int wear = 0;
  Terms terms;
};

// What has changed since an operation was last timed.
enum Staleness : uint8_t {
  kDelayed = 1,   // Something that it waits for is later.
  kAdvanced = 2,  // Something that it waits for is earlier, or otherwise different.
  kArrivals = 4,  // Its jobs' earlier steps have other times.
  kMachine = 8,
  kJobs = 16,
  kFamily = 32,
};

struct Op {
  Placement place;
  Times times;
  Summary summary;
  absl::InlinedVector<int, 8> jobs;
  OpId twin = kNoOp;  // Where batches keep their members: the same batch at the other stage.
  int stage = 0;
  uint8_t staleness = 0;
};

}  // namespace fabsched::general
