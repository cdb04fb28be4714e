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

// How often each operator has improved the best schedule.
struct Improvements {
  int64_t eda = 0;
  int64_t de = 0;
  int64_t local_search = 0;
};

// Where a search stands. Times of the schedule are on the caller's clock.
struct Progress {
  double makespan = 0;     // Never rises, if it is the cost and nothing can overrun.
  double lower_bound = 0;  // Never falls.
  double origin = 0;       // The earliest time that any work can start.
  double gap = 0;          // (cost - cost_lower_bound) / cost; 1 while overrun may be avoidable.
  absl::Duration elapsed;
  int64_t generation = 0;
  int64_t evaluations = 0;
  Improvements improvements;
  std::optional<StopReason> stop_reason;  // Once it is set, nothing here changes.
  // Of the best schedule. The three together never get worse, compared in this order; if the limits
  // are priced, that holds of the last two.
  double overrun = 0;
  double cost = 0;
  double flow_time = 0;
  double cost_lower_bound = 0;  // Never falls.
  int skipped_job_count = 0;
};

struct SolveResult {
  Schedule schedule;
  Progress progress;
  std::vector<Repair> repairs;
  std::vector<Overrun> overruns;  // The worst first.
  std::vector<SkippedJob> skipped_jobs;
};

struct Evaluation {
  std::vector<Violation> violations;
  Schedule schedule;  // As early as its limits allow; empty if there are violations.
  double lower_bound = 0;
  double gap = 0;  // 0 if there are violations.
  double cost_lower_bound = 0;
  std::vector<Overrun> overruns;  // The worst first.
  std::vector<SkippedJob> skipped_jobs;
  int skipped_job_count = 0;  // The list may be cut short.
};

// What one slice of a search came to.
enum class SliceResult {
  kWorked,
  kBlocked,  // There is nothing to do until a slice that another thread is running returns.
  kFinished,
};

}  // namespace fabsched
