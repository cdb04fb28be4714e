// What EDA-DE asks of a local search. It knows no more of one than this.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "core/bound/bounds.h"
#include "core/model/measures.h"
#include "core/model/random.h"
#include "core/special/generations/blueprint.h"
#include "core/special/generations/partners.h"

namespace fabsched::special {

// How much of its starting schedule a child is to keep.
enum class Intent {
  kRestart,    // Nothing.
  kRebuild,    // Its outline. It was pieced together from others, and its seams need mending.
  kReheat,     // Its outline. The more moves it has, the more it can afford to change.
  kPolish,     // Its batches, which are better than a search would find.
  kSettle,     // Nearly all: it is a caller's plan, which a change may barely have touched.
  kReplan,     // Its outline, which is a caller's and may hold more work than this call can do.
  kBreakTies,  // Its overrun and cost: only the flow time is to fall.
};

struct ChildBudget {
  int64_t moves;
  double sweeps;
  int jobs;     // Those that are free to move.
  int batches;  // Of its parent, the started ones apart.
  bool paced;   // The clock will end the child, and `moves` is only a guess.

  // A search that the clock ends must not run out of moves first, if its speed was guessed low.
  int64_t MostMoves() const { return paced ? 4 * moves : moves; }
};

struct Brief {
  Intent intent;
  ChildBudget budget;
  const PartnerTable* partners;  // Whom the moves should try with each job.
  Bounds bounds;           // As they stood at birth, so that the proof's timing cannot matter.
  std::vector<int> focus;  // The jobs that moves are to start from; none for all.
};

// What the budget needs to know of a local search.
struct Pace {
  double moves_per_second = 1e7;  // Of one thread; a guess, until there is a measurement.
  double longest_sweeps;          // Beyond this, more children are worth more than longer ones.
  // If above 0, the search can work on a stretch of a schedule, best on one of this many jobs, and
  // it assembles a child from the sources of its blueprint.
  int stretch = 0;
  // A call of fewer sweeps than this cannot win back what it would lose of a caller's plan.
  double sweeps_to_leave_plan = 4000;
  int bulk = 1;  // The memory that it takes for a job, as a multiple of the least.
};

// One resumable run of a local search. One thread at a time.
class Improver {
 public:
  virtual ~Improver() = default;

  // Works for about a millisecond, and returns the number of moves tried. It skips moves evenly if
  // it must, to get `least_progress` of the way through.
  virtual int64_t Continue(double least_progress) = 0;

  // From 0 to 1, when it is done.
  virtual double progress() const = 0;

  // By its own timing, which may differ from the model's. Score::Worst() until there is a best
  // plan, as there is once it is done.
  virtual Score best_score() const = 0;
  virtual LinePlan best() const = 0;
};

// Immutable, so threads may share it.
class LocalSearch {
 public:
  virtual ~LocalSearch() = default;

  // `plan` is any fair schedule.
  virtual Pace pace(const LinePlan& plan) const = 0;

  // Whether a child should try to do with a batch fewer than `plan`.
  virtual bool HasSpareBatch(const LinePlan& /*plan*/) const { return false; }

  // A feasible plan that follows the blueprint as far as it can.
  virtual LinePlan Assemble(const Blueprint& blueprint, Random& random) const = 0;

  // `brief.budget.moves` is above 0. The search, the partners and `random` must outlive the run.
  virtual std::unique_ptr<Improver> Improve(const LinePlan& start, const Brief& brief,
                                            Random& random) const = 0;
};

}  // namespace fabsched::special
