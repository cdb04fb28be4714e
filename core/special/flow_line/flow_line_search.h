// The local search for hybrid flow shops. docs/flow-lines.md describes it.
#pragma once

#include <memory>

#include "core/search/local_search.h"
#include "core/special/flow_line/flow_line.h"

namespace fabsched {

// IsFlowLine(instance) must hold, and the instance must outlive the search.
std::unique_ptr<LocalSearch> MakeFlowLineSearch(const Instance& instance);

}  // namespace fabsched
