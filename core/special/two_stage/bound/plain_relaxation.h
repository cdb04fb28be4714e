#pragma once

#include <optional>

#include "core/model/instance.h"

namespace fabsched {

// Whether every rule of the instance is one that the relaxation knows how to drop.
bool HasPlainRelaxation(const Instance& instance);

// A plain instance with the same steps, in which every plan of this one is a plan too, and ends no
// later.
std::optional<Instance> PlainRelaxation(const Instance& instance);

}  // namespace fabsched
