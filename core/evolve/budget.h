#pragma once

#include <cstdint>
#include <optional>

#include "absl/time/time.h"
#include "core/options.h"
#include "core/search/member.h"

namespace fabsched {

// One step down in temperature.
struct Generation {
  Cooling cooling;
  int64_t moves = 0;                       // Of all members together.
  double seconds = 0;                      // About what those take one thread.
  double call_seconds = 0;                 // The same, for the whole call.
  std::optional<absl::Duration> deadline;  // An elapsed time.
};

// Cuts a call into coolings, each many times as long as the last, so that a caller who hangs up has
// something; and those into generations. The last of the call is kept for breaking ties.
//
// Under a work limit it never looks at the time, so runs repeat exactly. Otherwise it goes by the
// clock and the speed so far, so on a loaded server a cooling still ends cold and on time.
class Budget {
 public:
  // `options` has a time limit or a work limit.
  Budget(const SolveOptions& options, const Pace& pace, int step_count);

  // The moves of the whole call, as far as can be told, for each step.
  double sweeps() const { return TotalMoves() / sweep_; }

  // Records what has been done so far.
  void Spend(int64_t moves, absl::Duration elapsed);

  // Nothing once the search is over, or after BeginTies the call.
  std::optional<Generation> Next(int members);

  void BeginTies(const Pace& pace);

 private:
  double TotalMoves() const;
  void BeginCooling(int members);

  const SolveOptions options_;
  const double sweep_;
  Pace pace_;
  double moves_per_second_;  // Of all threads.
  int64_t moves_ = 0;
  absl::Duration elapsed_;
  int64_t planned_at_moves_ = 0;
  absl::Duration planned_at_;

  // Shares of the call.
  double spent_ = 0;
  double searched_from_ = -1;
  double cooling_begin_ = 0;
  double cooling_end_ = 0;
  double end_;
  bool is_cold_ = true;
  bool breaks_ties_ = false;
};

}  // namespace fabsched
