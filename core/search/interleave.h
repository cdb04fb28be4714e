#pragma once

#include "core/special/generations/blueprint.h"
#include "core/special/line_plan.h"

namespace fabsched::general {

// Gives each job the batches that it has in its source, less the mates that have another source,
// and orders them on the machines by their old starts. A part of a feasible batch is feasible.
LinePlan Interleave(const Instance& instance, const Blueprint& blueprint);

}  // namespace fabsched::general
