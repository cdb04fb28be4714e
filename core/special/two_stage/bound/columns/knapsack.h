#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace fabsched::special::two_stage {

// A bounded knapsack to which items can be added at any time.
class Knapsack {
 public:
  struct Item {
    int size = 0;
    int count = 0;
    double value = 0;
  };

  // How many of each item the most valuable packing takes.
  static std::vector<int> Pack(std::span<const Item> items, int capacity);

  void Reset(int capacity) { best_.assign(capacity + 1, 0); }

  // Takes over the items of another, whose capacity must be at least this one.
  void Reset(const Knapsack& other, int capacity) {
    best_.assign(other.best_.begin(), other.best_.begin() + capacity + 1);
  }

  // Returns the work done, in units of about a nanosecond.
  int64_t Add(const Item& item);

  // The most value that fits in so much room.
  double Best(int room) const { return best_[room]; }

 private:
  std::vector<double> best_;
};

}  // namespace fabsched::special::two_stage
