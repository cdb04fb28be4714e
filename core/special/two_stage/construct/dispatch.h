// Puts batches on machines.
#pragma once

#include <span>
#include <vector>

#include "core/model/instance.h"
#include "core/special/line_plan.h"

namespace fabsched {

// Fills the empty sequences of `stage`: each batch of `order` in turn goes to the machine that
// would end it first. The earlier stage must be filled.
void DispatchStage(const Instance& instance, int stage, std::span<const int> order, LinePlan& plan);

// A whole plan in which stage 1 takes `batches` in order, and stage 2 as they arrive.
LinePlan DispatchInOrder(const Instance& instance, std::vector<JobList> batches);

}  // namespace fabsched
