#pragma once

#include <cstdint>
#include <limits>

namespace fabsched {

// A seeded generator (SplitMix64). The standard distributions differ between libraries and
// Abseil's generators salt their seeds, so neither can promise one schedule for one seed.
class Random {
 public:
  using result_type = uint64_t;

  explicit Random(uint64_t seed) : state_(seed) {}

  static constexpr uint64_t min() { return 0; }
  static constexpr uint64_t max() { return std::numeric_limits<uint64_t>::max(); }

  uint64_t operator()() {
    uint64_t bits = state_ += 0x9e3779b97f4a7c15;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31);
  }

  // Uniform on 0, ..., count - 1.
  int Below(int count) { return static_cast<int>((((*this)() >> 32) * count) >> 32); }

  // Uniform on [0, 1).
  double Unit() { return static_cast<double>((*this)() >> 11) * 0x1p-53; }

  bool Chance(double probability) { return Unit() < probability; }

 private:
  uint64_t state_;
};

}  // namespace fabsched
