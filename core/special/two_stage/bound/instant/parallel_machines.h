// Bounds for given batches on identical machines that do not wear. In each, `delays` rises, and the
// i-th machine put to use loses delays[i] besides its load. Durations fall.
#pragma once

#include <span>

namespace fabsched::special::two_stage {

// The load spread evenly over the best number of machines.
double SpreadBound(double load, std::span<const double> delays);

// Some machines must take more than their share of the longest batches.
double PigeonholeBound(std::span<const double> durations, int machine_count, double least_delay);

// The optimum if a short search can prove it, else `known`, which must be a lower bound.
double PackingBound(std::span<const double> durations, std::span<const double> delays,
                    double known);

}  // namespace fabsched::special::two_stage
