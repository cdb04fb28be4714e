// The fast path for hybrid flow shops. docs/internals/flow-lines.md describes it.
#pragma once

#include <memory>

#include "core/model/instance.h"
#include "core/special/fast_path.h"

namespace fabsched::special::flow_line {

// HasFlowLineShape(instance) must hold.
std::unique_ptr<FastPath> MakeFlowLineSearch(const Instance& instance);

}  // namespace fabsched::special::flow_line
