#pragma once

#include <array>
#include <cstdint>

namespace fabsched {

// Makes several small choices out of one 64-bit draw, which is all that a move needs. Each choice
// uses up about log2(count) of the bits.
class Dice {
 public:
  explicit Dice(uint64_t bits) : bits_(bits) {}

  // Uniform on 0, ..., count - 1.
  int Below(int count) {
    const __uint128_t product = static_cast<__uint128_t>(bits_) * static_cast<uint32_t>(count);
    bits_ = static_cast<uint64_t>(product);
    return static_cast<int>(product >> 64);
  }

  bool Flip() { return Below(2) == 1; }

  // A small step to either side: most often 0, then ever more rarely, up to 5.
  int Step() {
    static constexpr std::array<int8_t, 32> kSteps = {0, 0, 0, 0,  0,  0,  0,  0,  0,  0,  0,
                                                      0, 1, 1, 1,  1,  1,  -1, -1, -1, -1, -1,
                                                      2, 2, 2, -2, -2, -2, 3,  -3, 5,  -5};
    return kSteps[Below(kSteps.size())];
  }

 private:
  uint64_t bits_;
};

}  // namespace fabsched
