// What EDA-DE asks of a local search. It knows no more of one than this.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>

#include "core/model/measures.h"
#include "core/model/timing.h"
#include "core/search/traits.h"

namespace fabsched {

// What the budget needs to know of a local search.
struct Pace {
  double moves_per_second;        // Of one thread; a guess, until there is a measurement.
  double longest_sweeps;          // Beyond this, more coolings are worth more than longer ones.
  double least_stint_sweeps = 2;  // A shorter stint would not pay for what is done between two.
  // Above 0 if the cost does not split over time, and each member anneals a whole schedule alone.
  // There is then a member for each this many sweeps of the call, and no differential step.
  double sweeps_per_member = 0;
};

// Where an anneal stands on its way from hot to cold.
struct Cooling {
  bool begins = false;
  double progress = 0;       // From 0 to 1, by the end of the stint.
  double sweeps = 0;         // Of the whole way, for each member. A sweep is a move for each step.
  bool breaks_ties = false;  // Only the flow time is to fall, and nothing else may rise.
};

// A member's orders for one generation.
struct Stint {
  Cooling cooling;
  bool is_warm = false;  // The search began from a caller's plan, which is worth keeping.
  Score best;            // Of the search so far.
  const TraitModel* model = nullptr;  // Proposes some of the moves, if there is one.
  Window window;                      // Moves start from the steps in it.
  uint64_t seed = 0;
};

// A schedule of the population, as it is being annealed. One thread at a time.
class Member {
 public:
  virtual ~Member() = default;

  virtual Pace pace() const = 0;
  virtual std::unique_ptr<Member> Clone() const = 0;
  // `other` is of the same kind.
  virtual void Become(const Member& other) = 0;

  virtual void Begin(const Stint& stint) = 0;
  // Tries up to `moves`, for about a millisecond, and returns how many it tried.
  virtual int64_t Anneal(int64_t moves) = 0;
  // Makes the changes as one move, and returns whether the anneal has accepted that.
  virtual bool Adopt(std::span<const TraitedBatch> changes) = 0;

  // As it stands. The energy is what it is annealing, and ranks the members of one generation.
  // A lone member's is kNever while it cannot tell.
  virtual Score score() const = 0;
  virtual double energy() const = 0;
  virtual void ReadTraits(Traits& traits) const = 0;

  // The best that it has been since the last call, if that beats the stint's `best`.
  struct Find {
    TimedPlan plan;
    bool by_model = false;  // A move that the model proposed led to it.
  };
  virtual std::optional<Find> TakeFind() = 0;
};

}  // namespace fabsched
