#pragma once

#include "core/model/random.h"
#include "core/special/generations/blueprint.h"
#include "core/special/line_plan.h"

namespace fabsched::special::two_stage {

// Takes the blueprint's batches, batches the jobs left over in the order of their keys, repacks
// them into as few batches as it asks for, and dispatches each stage by key.
LinePlan AssemblePlain(const PlainInstance& instance, const Blueprint& blueprint, Random& random);

}  // namespace fabsched::special::two_stage
