// The fast path for plain problems: anneals that refuse most moves on their price alone.
#pragma once

#include <memory>

#include "core/special/generations/local_search.h"

namespace fabsched::special::two_stage {

// `horizon` is the makespan of any fair schedule. The instance must outlive the search.
std::unique_ptr<LocalSearch> MakeMakespanSearch(const Instance& instance, double horizon);

}  // namespace fabsched::special::two_stage
