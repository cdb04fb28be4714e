#pragma once

#include <cstdint>
#include <optional>

#include "absl/time/time.h"
#include "core/options.h"
#include "core/special/generations/local_search.h"

namespace fabsched::special {

// How much a generation gets to do.
struct Allotment {
  int children;
  int64_t moves;         // Of all the children together.
  double sweeps;         // Of one child. A sweep is one move for each job.
  double total_moves;    // Of the whole call, as far as can be told.
  int population;        // How many members to keep afterwards.
  bool outweighs_past;   // So much more than all earlier work that it may as well start afresh.
  bool has_plenty_left;  // Enough for several more generations like it.
  // The elapsed time by which the children must have cooled. With it, `moves` is only a guess.
  std::optional<absl::Duration> deadline;
  int stretch = 0;        // If above 0, each child is to work on only this many jobs.
  bool is_paced = false;  // The children are to go on until then, even past `moves`.
};

// Cuts a call's budget into generations that grow geometrically, so a caller who hangs up early has
// lost little. The early ones have many short children, which find the schedule's outline; the late
// ones have a few long children, which perfect it.
//
// Under a work limit it never looks at the time, so runs repeat exactly. Otherwise it goes by the
// speed so far, which is how it adapts to a loaded server.
class Budget {
 public:
  Budget(const SolveOptions& options, int job_count, const Pace& pace);

  // Nothing, once all is spent but the little that is kept for breaking ties.
  std::optional<Allotment> Next(int64_t moves_spent, absl::Duration elapsed);

  // For breaking ties, which a search that has ended early does not drag out.
  Allotment ForTies(int64_t moves_spent, absl::Duration elapsed) const;

 private:
  double MovesLeft(int64_t moves_spent, absl::Duration elapsed);
  int Population(double total) const;
  Allotment ForWholes(double spent, double left) const;
  Allotment ForStretches(double spent, double left) const;
  double GenerationMoves(double spent, double total, int population) const;

  const SolveOptions options_;
  const SolveOptions search_;  // With the limits less the part for ties.
  const double sweep_;
  const double longest_child_;  // In moves.
  const int stretch_;
  const int most_children_;
  const int threads_;
  int64_t last_moves_spent_ = 0;
  absl::Duration last_elapsed_;
  double moves_per_second_;
};

}  // namespace fabsched::special
