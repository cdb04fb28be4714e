// The moves of the general search. Each edits the solution and returns whether there is anything to
// try. None need know a rule: the solution refuses what breaks one.
#pragma once

#include <vector>

#include "core/model/random.h"
#include "core/search/dice.h"
#include "core/search/neighbours.h"
#include "core/search/terrain.h"
#include "core/search/traits.h"
#include "core/solution/insertion.h"
#include "core/solution/solution.h"

namespace fabsched {

// What a move may look at, and the step that it is to start from.
struct Proposal {
  const Instance& instance() const { return solution.instance(); }
  Dice dice() const { return Dice(random()); }
  BatchId batch() const { return solution.BatchOf(step); }

  // When a step can be at its stage. That is sooner if its earlier steps are to follow it.
  double Arrival(int any_step) const {
    return carries_routes ? terrain.arrivals[any_step] : solution.ReadyTime(any_step);
  }

  // A move names the steps that it gives another time.
  void Carry(int moved_step) {
    if (carries_routes) carried.push_back(moved_step);
  }
  void CarryBatch(BatchId id) {
    if (!carries_routes) return;
    for (const int member : solution.steps(id)) carried.push_back(member);
  }

  Solution& solution;
  Inserter& inserter;
  Preview& preview;
  const Terrain& terrain;
  const Neighbours& neighbours;  // By their starts, as these lately stood.
  const TraitModel* model;
  Random& random;
  Patience patience;
  Inserter::Reach reach;
  std::vector<int> carried;
  int step = 0;
  bool carries_routes = false;
  bool may_waive = false;
};

// A step of the same family as the proposal's that runs at about the same time, one that runs about
// when that arrives, one that takes about as long, and any.
int NearStep(Proposal& proposal);
int TimelyStep(Proposal& proposal);
int LikeStep(Proposal& proposal);
int AnyStep(Proposal& proposal);

// The head of a machine that may run the step.
BatchId DrawMachine(Proposal& proposal, int step);

// The batch or head after which something would start on that machine at about `time`.
BatchId DrawPlace(Proposal& proposal, BatchId head, double time);

// The step joins the other's batch, or takes the other's place in it.
bool ExchangeSteps(Proposal& proposal, int other);

// Two jobs trade places, for as far as their routes run alike.
bool SwapRoutes(Proposal& proposal, int other);

// A job's steps all go earlier, or later, by about the same time.
bool ShiftRoute(Proposal& proposal);

// The step's batch is shared out among others.
bool DissolveBatch(Proposal& proposal);

// The step opens a batch, and others may follow it there.
bool SplitBatch(Proposal& proposal);

// A batch is added, dropped, retimed, moved or swapped, and the steps of its family's batches
// around it are dealt out anew to suit.
bool RefillAroundNewBatch(Proposal& proposal);
bool RefillWithoutBatch(Proposal& proposal);
bool RefillRetimedBatch(Proposal& proposal);
bool RefillMovedBatch(Proposal& proposal);
bool RefillSwappedBatches(Proposal& proposal);

bool MoveBatch(Proposal& proposal);
bool SwapBatches(Proposal& proposal);

// Two machines trade runs of batches.
bool SwapRuns(Proposal& proposal);

// Adds, drops or shifts a cleaning.
bool MoveCleaning(Proposal& proposal);

// The job's limits are waived, or are kept again.
bool WaiveLimits(Proposal& proposal);

// The batch stays as it is, for the sake of carrying its jobs' routes.
bool KeepBatch(Proposal& proposal);

// The step takes a mate, or a place, that the model draws for it.
bool InheritTrait(Proposal& proposal);

// A few related jobs are taken out with all their steps, and inserted again.
bool ReinsertRoutes(Proposal& proposal);

// Follows any move that has named steps to carry: their jobs' other steps are taken out, and
// inserted again to suit. Most moves are refused before that, since they do not pay even while
// those steps need no machine.
bool CarryRoutes(Proposal& proposal);

}  // namespace fabsched
