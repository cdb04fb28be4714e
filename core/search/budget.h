#pragma once

#include <cstdint>
#include <optional>

#include "absl/time/time.h"
#include "core/options.h"

namespace fabsched {

// How much a generation gets to do.
struct Allotment {
  enum class Phase {
    kScouting,  // Ever longer anneals from scratch, so that an early caller holds something good.
    kFounding,  // One more, for every member of the population.
    kBreeding,
  };

  Phase phase;
  int children;
  int64_t moves;                           // Of all the children together.
  double progress;                         // The part of the budget already spent.
  double total_moves;                      // Of the whole call, as far as can be told.
  std::optional<absl::Duration> deadline;  // The elapsed time by which they must have cooled.
};

// Cuts a call's budget into generations: many members where there are many moves for each job, few
// where there are few. Under a work limit it never looks at the time, so runs repeat exactly.
// Otherwise it goes by the speed so far, which is how it adapts to a loaded server.
class Budget {
 public:
  Budget(const SolveOptions& options, int job_count);

  // The most children that a generation has, for the sake of memory.
  int most_children() const { return most_children_; }

  // Nothing, once the work limit is spent.
  std::optional<Allotment> Next(int64_t moves_spent, absl::Duration elapsed);

 private:
  double MovesLeft(int64_t moves_spent, absl::Duration elapsed);
  int PopulationFor(double moves) const;
  double GenerationsFor(double moves, int population) const;

  const SolveOptions options_;
  const int job_count_;
  const int most_children_;
  const int threads_;
  int population_ = 0;  // 0 until it is founded.
  int64_t last_moves_spent_ = 0;
  absl::Duration last_elapsed_;
  double moves_per_second_;
};

}  // namespace fabsched
