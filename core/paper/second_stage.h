#pragma once

#include "core/model/instance.h"
#include "core/model/plan.h"

namespace fabsched::paper {

// Fills the plan's stage 2. It takes the batches in order of arrival, each on the machine that
// would end it first. Ties go to the lowest index, of batch and of machine.
void DispatchSecondStage(const Instance& instance, Plan& plan);

}  // namespace fabsched::paper
