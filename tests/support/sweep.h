// The length of seeded sweeps, which the variable FABSCHED_SWEEP multiplies: by more than one to
// hunt for a rare fault, and by less under the sanitizers, where each case is slow.
#pragma once

#include <cmath>
#include <cstdlib>
#include <string>

namespace fabsched {

inline double SweepFactor() {
  static const char* const text = std::getenv("FABSCHED_SWEEP");
  return text == nullptr ? 1 : std::stod(text);
}

// How many cases to try, of `count` in an ordinary run.
inline int SweepLength(int count) { return static_cast<int>(std::ceil(count * SweepFactor())); }

// How often a sweep must meet what it looks for, if an ordinary run must do so `count` times.
// A short one gets by with half its share, as small samples vary more.
inline int FewestHits(int count) { return SweepFactor() < 1 ? SweepLength(count) / 2 : count; }

}  // namespace fabsched
