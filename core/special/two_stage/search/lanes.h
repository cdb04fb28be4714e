// Single-precision profiles, one to a vector register, for estimating moves.
#pragma once

#include <bit>
#include <cstdint>

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

namespace fabsched::special::two_stage {

// A profile's stage-1 time, stage-2 time, rate and release. Four lanes are in the base instruction
// sets of both x86-64 and arm64, so one binary runs on every such machine.
using Lanes = float __attribute__((vector_size(16)));

inline constexpr int kRateLane = 2;
inline constexpr int kReleaseLane = 3;

inline Lanes Max(Lanes a, Lanes b) {
#ifdef __SSE2__
  return _mm_max_ps(a, b);  // GCC 12 spends four instructions on the portable form.
#else
  return a > b ? a : b;
#endif
}

inline Lanes Min(Lanes a, Lanes b) {
#ifdef __SSE2__
  return _mm_min_ps(a, b);
#else
  return a < b ? a : b;
#endif
}

inline float Sum(Lanes lanes) {
  const Lanes halves = lanes + __builtin_shufflevector(lanes, lanes, 2, 3, 2, 3);
  return halves[0] + halves[1];
}

// 2 to the power of each lane, to within 0.02%, and exact at 0. Lanes must not be negative; those
// above 100 count as 100.
inline Lanes Exp2(Lanes exponent) {
  using Integers = int32_t __attribute__((vector_size(16)));
  constexpr int kMantissaBits = 23;
  exponent = Min(exponent, Lanes{} + 100.0F);
  const Integers whole = __builtin_convertvector(exponent, Integers);
  const Lanes part = exponent - __builtin_convertvector(whole, Lanes);
  const Lanes power = 1.0F + part * (0.6951786F + part * (0.2277263F + part * 0.0770951F));
  return std::bit_cast<Lanes>(std::bit_cast<Integers>(power) + (whole << kMantissaBits));
}

}  // namespace fabsched::special::two_stage
