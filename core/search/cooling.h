// How hot the general anneal is, and what it minimises meanwhile.
#pragma once

#include "core/search/energy.h"
#include "core/search/scales.h"
#include "core/special/generations/anneal.h"
#include "core/special/generations/local_search.h"

namespace fabsched::general {

Cooling CoolingFor(const Instance& instance, const Scales& scales, const Brief& brief);

// Among few jobs every change is a large one, and the hills are this many times as high.
double Coarseness(const Instance& instance);

// A further factor on the temperature. The last of an anneal is for the terms of the cost that have
// so far been too fine to matter.
double Quench(const Scales& scales, double progress);

// The cost, with a little of what tells apart the moves that leave it level.
Energy SmoothedCost(const Instance& instance, const Scales& scales, double temperature,
                    double progress);

}  // namespace fabsched::general
