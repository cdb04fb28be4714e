// Eight numbers that are worked on at once, with the vectors that every 64-bit processor has.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

namespace fabsched::special::flow_line {

using IntQuad = int32_t __attribute__((vector_size(16)));
using FloatQuad = float __attribute__((vector_size(16)));

inline constexpr int kQuads = 2;  // One is worked on while the other waits for its results.
inline constexpr int kLanes = 4 * kQuads;

struct Lanes {
  static Lanes All(int32_t value) {
    Lanes lanes;
    lanes.quads.fill(IntQuad{} + value);
    return lanes;
  }

  int32_t Get(int lane) const { return quads[lane / 4][lane % 4]; }
  void Set(int lane, int32_t value) { quads[lane / 4][lane % 4] = value; }

  bool AreAll(int32_t value) const {
    IntQuad differs = {};
    for (const IntQuad quad : quads) differs |= quad ^ value;
    const auto [low, high] = std::bit_cast<std::array<uint64_t, 2>>(differs);
    return (low | high) == 0;
  }

  std::array<IntQuad, kQuads> quads;
};

inline FloatQuad Lesser(FloatQuad a, FloatQuad b) { return a < b ? a : b; }
inline FloatQuad Greater(FloatQuad a, FloatQuad b) { return a > b ? a : b; }

// SSE2 has no minimum of integers, but from kLeastOrdered to kMostOrdered they are in the same
// order as the floats that have their bits.
inline constexpr int32_t kLeastOrdered = 0x0080'0000;
inline constexpr int32_t kMostOrdered = 0x7f7f'ffff;

inline IntQuad Lesser(IntQuad a, IntQuad b) {
  return std::bit_cast<IntQuad>(Lesser(std::bit_cast<FloatQuad>(a), std::bit_cast<FloatQuad>(b)));
}
inline IntQuad Greater(IntQuad a, IntQuad b) {
  return std::bit_cast<IntQuad>(Greater(std::bit_cast<FloatQuad>(a), std::bit_cast<FloatQuad>(b)));
}

inline int32_t Lesser(int32_t a, int32_t b) { return std::min(a, b); }
inline int32_t Greater(int32_t a, int32_t b) { return std::max(a, b); }

}  // namespace fabsched::special::flow_line
