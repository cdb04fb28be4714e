// The local search for hybrid flow shops. docs/flow-lines.md describes it.
#pragma once

#include <memory>

#include "core/special/flow_line/flow_line.h"
#include "core/special/generations/local_search.h"

namespace fabsched::special::flow_line {

// IsFlowLine(instance) must hold, and the instance must outlive the search.
std::unique_ptr<LocalSearch> MakeFlowLineSearch(const Instance& instance);

}  // namespace fabsched::special::flow_line
