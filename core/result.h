#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "absl/time/time.h"
#include "core/model/findings.h"
#include "core/model/schedule.h"

namespace fabsched {

enum class StopReason {
  kTimeLimit,
  kWorkLimit,
  kStalled,
  kGapLimit,
  kOptimal,
  kGenerationLimit,
  kInterrupted,  // By the owner of the solver.
};

// How often each operator has shortened the best schedule.
struct Improvements {
  int64_t eda = 0;
  int64_t de = 0;
  int64_t local_search = 0;
};

// Where a search stands. Times of the schedule are on the caller's clock.
struct Progress {
  double makespan = 0;     // Never rises.
  double lower_bound = 0;  // Never falls.
  double origin = 0;       // The earliest time that any work can start.
  double gap = 0;          // (makespan - lower_bound) / (makespan - origin)
  absl::Duration elapsed;
  int64_t generation = 0;
  int64_t evaluations = 0;
  Improvements improvements;
  std::optional<StopReason> stop_reason;  // Once it is set, nothing here changes.
};

struct SolveResult {
  Schedule schedule;
  Progress progress;
  std::vector<Repair> repairs;
};

struct Evaluation {
  std::vector<Violation> violations;
  Schedule schedule;  // Timed as early as possible; empty if there are violations.
  double lower_bound = 0;
  double gap = 0;  // 0 if there are violations.
};

// What one slice of a search came to.
enum class SliceResult {
  kWorked,
  kBlocked,  // There is nothing to do until a slice that another thread is running returns.
  kFinished,
};

}  // namespace fabsched
