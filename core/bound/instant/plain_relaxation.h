#pragma once

#include <optional>

#include "core/model/instance.h"

namespace fabsched {

// A plain instance in which every plan of this one is a plan too, and ends no later. There is none
// with rebatching.
std::optional<Instance> PlainRelaxation(const Instance& instance);

}  // namespace fabsched
