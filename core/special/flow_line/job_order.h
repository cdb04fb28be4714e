// Orders from which an anneal can start.
#pragma once

#include <span>

#include "core/special/flow_line/split_order.h"

namespace fabsched::special::flow_line {

// By rising key, and by index among equals.
JobOrder OrderByKeys(std::span<const double> keys);

// Palmer's rule: jobs that are short at the first stages and long at the last go first, as far as
// their releases allow.
JobOrder SlopeOrder(const FlowLine& line);

// An order that, split and dispatched, gives nearly these sequences.
JobOrder OrderOf(const TwoWayLine& lines, const LineSequences& sequences);

}  // namespace fabsched::special::flow_line
