// Puts batches on machines.
#pragma once

#include <span>
#include <vector>

#include "core/special/line_plan.h"
#include "core/special/plain_instance.h"

namespace fabsched::special::two_stage {

// Fills the empty sequences of `stage`: each batch of `order` in turn goes to the machine that
// would end it first. The earlier stage must be filled.
void DispatchStage(const PlainInstance& instance, int stage, std::span<const int> order,
                   LinePlan& plan);

// A whole plan in which stage 1 takes `batches` in order, and stage 2 as they arrive.
LinePlan DispatchInOrder(const PlainInstance& instance, std::vector<JobList> batches);

// The same, with the batches in the order in which `model` starts their jobs. A free job that is in
// none of them runs alone.
LinePlan DispatchLike(const PlainInstance& instance, const LinePlan& model,
                      std::vector<JobList> batches);

}  // namespace fabsched::special::two_stage
