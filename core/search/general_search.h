// The local search for any problem and objective.
#pragma once

#include <memory>

#include "core/special/generations/local_search.h"

namespace fabsched {

// The instance must outlive the search.
std::unique_ptr<LocalSearch> MakeGeneralSearch(const Instance& instance);

}  // namespace fabsched
