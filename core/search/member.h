// What EDA-DE asks of a local search. It knows no more of one than this.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>

#include "core/incumbent.h"
#include "core/model/measures.h"
#include "core/model/timing.h"
#include "core/search/traits.h"

namespace fabsched {

// What the budget needs to know of a local search. A sweep is a move for each step.
struct Pace {
  double moves_per_second;        // Of one thread; a guess, until there is a measurement.
  double longest_sweeps;          // Beyond this, more coolings are worth more than longer ones.
  double least_stint_sweeps = 2;  // A shorter stint would not pay for what is done between two.
  double sweeps_per_member;       // There is a member for each this many sweeps of the call.
  double turnover = 2;            // How often, in a cooling, selection replaces the population.
  bool takes_windows = false;     // It can work on a window of time, and adopt others' changes.
  double proof_scale = 1;         // The quicker it settles, the more time the proof deserves.
};

// Where an anneal stands on its way from hot to cold.
struct Cooling {
  bool begins = false;
  double progress = 0;       // From 0 to 1, by the end of the stint.
  double sweeps = 0;         // Of the whole way, for each member.
  bool breaks_ties = false;  // Only the flow time is to fall, and nothing else may rise.
  int repeat = 0;            // The coolings before it that were about as long.
};

// A member's orders for one generation.
struct Stint {
  Cooling cooling;
  bool is_warm = false;      // The search began from a caller's plan, which is worth keeping.
  Score best;                // Of the search so far.
  double least_overrun = 0;  // That is proved.
  const TraitModel* model = nullptr;  // Proposes some of the moves, if there is one.
  Window window;                      // Moves start from the steps in it.
  uint64_t seed = 0;
};

// A schedule of the population, as it is being annealed. One thread at a time.
class Member {
 public:
  struct Find {
    TimedPlan plan;
    Operator source = Operator::kLocalSearch;  // Of the last move that gained.
  };

  virtual ~Member() = default;

  virtual Pace pace() const = 0;
  virtual std::unique_ptr<Member> Clone() const = 0;
  // `other` is of the same kind.
  virtual void Become(const Member& other) = 0;

  virtual void Begin(const Stint& stint) = 0;
  // Tries up to `moves`, for about a millisecond, and returns how many it tried.
  virtual int64_t Anneal(int64_t moves) = 0;

  // What it is annealing, which ranks the members of a generation; kNever while it cannot tell.
  virtual double energy() const = 0;
  virtual void ReadTraits(Traits& traits) const = 0;

  // The best that it has been since the last call, if that beats the stint's `best`.
  virtual std::optional<Find> TakeFind() = 0;

  // These two are for a search that takes windows. What it has changed in its window:
  virtual std::span<const Change> changes() const { return {}; }
  // Makes another member's change, unless it costs over `tolerance` temperatures more than there.
  virtual void Adopt(const Change& /*change*/, double /*tolerance*/) {}
};

}  // namespace fabsched
