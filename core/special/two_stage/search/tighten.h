#pragma once

#include <span>

#include "core/model/random.h"
#include "core/special/line_plan.h"
#include "core/special/plain_instance.h"

namespace fabsched::special::two_stage {

// Whether some family's batches have a whole batch's worth of spare room between them.
bool HasSpareBatch(const PlainInstance& instance, const LinePlan& plan);

// Tries to empty `count` of the batches, by packing their jobs into the others at any cost in time.
// An anneal would seldom get there, because it spreads the spare room over all the batches.
void Tighten(const PlainInstance& instance, std::span<JobList> batches, int count, Random& random);

}  // namespace fabsched::special::two_stage
