#pragma once

#include <span>
#include <vector>

#include "core/model/instance.h"
#include "core/model/plan.h"
#include "core/paper/encoding.h"

namespace fabsched::paper {

// Cuts `order` at the separators, into one run per machine. A run may be empty.
std::vector<std::span<const int>> CutIntoRuns(std::span<const int> order,
                                              const Separators& separators);

// Batches each machine's run of the free jobs by Heuristic 1, and dispatches stage 2.
Plan Decode(const Instance& instance, std::span<const int> order, const Separators& separators);

}  // namespace fabsched::paper
