#pragma once

#include <vector>

#include "core/model/instance.h"

namespace fabsched {

struct PinOrder {
  // Indexes, in an order in which the pins can be served: every step that one waits for is an
  // earlier pin's, or may run on a machine whose pins are all earlier. Those that never can be are
  // left out.
  std::vector<int> served;
  std::vector<int> last_reached;  // By job: the last step that it can get to.
};

PinOrder OrderPins(const Instance& instance, const Plan& pins);

}  // namespace fabsched
