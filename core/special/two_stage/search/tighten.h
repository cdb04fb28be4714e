#pragma once

#include "core/model/random.h"
#include "core/special/line_plan.h"
#include "core/special/plain_instance.h"

namespace fabsched::special::two_stage {

// The plan with up to `count` batches fewer, if families have the spare room and their jobs can be
// packed so, at any cost in time. An anneal would seldom get there, because it spreads that room
// over all the batches.
LinePlan Tighten(const PlainInstance& instance, LinePlan plan, int count, Random& random);

}  // namespace fabsched::special::two_stage
