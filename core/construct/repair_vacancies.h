// The step of a repair that puts jobs into the free room of batches.
#pragma once

#include <vector>

#include "core/model/instance.h"
#include "core/model/plan.h"

namespace fabsched {

// Adds each of `jobs` to the batch that it lengthens least, unless a new batch promises to cost
// less. Returns the jobs left over. The sequences of the plan must be complete.
std::vector<int> FillVacancies(const Instance& instance, std::vector<int> jobs, Plan& plan);

}  // namespace fabsched
