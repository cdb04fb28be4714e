// The order from which an anneal starts.
#pragma once

#include "core/special/flow_line/sequences.h"

namespace fabsched::special::flow_line {

// Palmer's rule: jobs that are short at the first stages and long at the last go first, as far as
// their releases allow.
JobOrder SlopeOrder(const FlowLine& line);

}  // namespace fabsched::special::flow_line
