#pragma once

#include <vector>

#include "core/model/instance.h"

namespace fabsched {

// The indexes of the pins, in an order in which they can be served: every step that one waits for
// is an earlier pin's, or may run on a machine whose pins are all earlier.
std::vector<int> OrderPins(const Instance& instance);

}  // namespace fabsched
