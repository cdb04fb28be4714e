#pragma once

namespace fabsched {

// The share of a bound that is given up, so that no rounding error can lift it over the optimum.
inline constexpr double kRoundingMargin = 1e-9;

}  // namespace fabsched
