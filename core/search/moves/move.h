// The moves of the general search. Each edits the arrangement and returns true, or leaves it alone
// and returns false. None need know a rule: the Evaluator refuses what breaks one.
#pragma once

#include "core/model/random.h"
#include "core/search/dice.h"
#include "core/search/evaluator.h"
#include "core/search/neighbours.h"
#include "core/special/generations/partners.h"

namespace fabsched::general {

// What a move may look at, and the step that it is to start from.
struct Proposal {
  const Instance& instance() const { return plan.instance(); }
  Dice dice() const { return Dice(random()); }
  OpId op() const { return plan.OpOf(step.stage, step.job); }

  Arrangement& plan;
  Evaluator& evaluator;
  const Neighbours& neighbours;
  const PartnerTable& partners;
  const Energy& energy;
  double allowance;  // How far the move may raise the energy.
  StepRef step;
  Random& random;
};

// A job that runs at about the same time as the proposal's, one that runs about when that arrives,
// and one that is like it or often its mate.
int NearJob(Proposal& proposal);
int TimelyJob(Proposal& proposal);
int AnyJob(Proposal& proposal);
int LikeJob(Proposal& proposal);

// A machine that the job may use at the stage.
int DrawMachine(Proposal& proposal, StepRef step);

// The operation or head of the machine after which something would start at about `time`.
OpId DrawPlace(Proposal& proposal, int stage, int machine, double time);

// Moves the batches of the job's other steps to suit a new start of this one.
void BringOtherSteps(Proposal& proposal, StepRef step, double start);

// The job joins the other's batch, or takes the other's place in it.
bool ExchangeJobs(Proposal& proposal, int other);
// Two jobs trade places at every stage.
bool SwapRoutes(Proposal& proposal, int other);
// The job's batch is shared out among others.
bool DissolveBatch(Proposal& proposal);
// The job opens a batch, and others may follow it there.
bool SplitBatch(Proposal& proposal);
// A batch is added, dropped, retimed, moved or swapped, and the jobs of its family's batches around
// it are dealt out anew to suit.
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

}  // namespace fabsched::general
