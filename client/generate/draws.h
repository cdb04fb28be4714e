#pragma once

#include <array>
#include <cstdint>
#include <random>

namespace fabsched::client {

// The standard fixes the engine's output but not that of its distributions, and floating-point
// sums may be fused. So every value is drawn as an integer and divided once.
class Draws {
 public:
  explicit Draws(int64_t seed) : engine_(static_cast<uint64_t>(seed)) {}

  int Between(int low, int high) {
    const uint64_t bits = engine_();
    const int count = high - low + 1;
    return count > 1 ? low + static_cast<int>(bits % static_cast<uint64_t>(count)) : low;
  }
  bool Percent(int chance) { return Between(1, 100) <= chance; }

  template <size_t kCount>
  int OneOf(const std::array<int, kCount>& values) {
    return values[Between(0, kCount - 1)];
  }

  // Most lots are whole.
  int WafersOfALot() { return OneOf(std::array{25, 25, 25, 25, 24, 20, 12, 6}); }

 private:
  std::mt19937_64 engine_;
};

}  // namespace fabsched::client
