#pragma once

#include "core/model/random.h"
#include "core/special/line_plan.h"
#include "core/special/plain_instance.h"

namespace fabsched::special::two_stage {

// The plan with a batch fewer, if a family has the spare room and its jobs can be packed so, at any
// cost in time. An anneal would seldom get there, because it spreads that room over all the
// batches.
LinePlan Tighten(const PlainInstance& instance, LinePlan plan, Random& random);

}  // namespace fabsched::special::two_stage
