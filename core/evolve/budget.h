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
  // If above 0, this many members share one schedule, and each works on a window of it.
  int windows = 0;
  double replacements = 0;  // The members that selection is then to replace, on average.
  int64_t moves = 0;        // Of all members together.
  double seconds = 0;       // About what those take one thread.
  double call_seconds = 0;  // The same, for the whole call.
  double proof_scale = 1;   // As in Pace.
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
  Budget(const SolveOptions& options, const Pace& pace, int step_count, bool allows_windows);

  int members() const { return members_; }

  // Records what has been done so far.
  void Spend(int64_t moves, absl::Duration elapsed);

  // Nothing once the search is over, or after BeginTies the call.
  std::optional<Generation> Next();

  void BeginTies(const Pace& pace);

 private:
  static constexpr double kTieShare = 0.02;

  double TotalMoves() const;
  int UsualMembers(double moves) const;
  int MostMembers() const;
  void BeginCooling();
  double GenerationMoves(int windows) const;

  const SolveOptions options_;
  const double sweep_;
  const bool allows_windows_;
  Pace pace_;
  double moves_per_second_;  // Of all threads.
  int members_;
  int64_t moves_ = 0;
  absl::Duration elapsed_;
  int64_t measured_moves_ = 0;
  absl::Duration measured_at_;

  // Shares of the call.
  double spent_ = 0;
  std::optional<double> searched_from_;
  double cooling_begin_ = 0;
  double sharing_begin_ = 0;
  double cooling_end_ = 0;
  double end_ = 1 - kTieShare;
  int repeat_ = 0;
  bool is_cold_ = true;
  bool breaks_ties_ = false;
};

}  // namespace fabsched
