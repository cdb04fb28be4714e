// Moves that change the machines' sequences. They change the critical paths too, so they are always
// timed before they are made. Each returns whether it changed the plan.
#pragma once

#include "core/special/two_stage/search/proposal.h"
#include "core/special/two_stage/search/working_plan.h"

namespace fabsched::special::two_stage {

// Two batches change places at one of two stages.
bool SwapOperations(WorkingPlan& plan, Proposal proposal);

// A batch goes to another place, at one stage or both.
bool MoveBatch(WorkingPlan& plan, Proposal proposal);

// Two machines of a stage trade runs of batches of about equal length, or the rest of their
// sequences.
bool SwapRuns(WorkingPlan& plan, Proposal proposal);

// A job leaves its batch for a new one.
bool SplitBatch(WorkingPlan& plan, Proposal proposal);

// A batch's jobs all join their partner's batch.
bool MergeBatches(WorkingPlan& plan, Proposal proposal);

}  // namespace fabsched::special::two_stage
