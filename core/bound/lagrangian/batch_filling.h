// The most profit that a batch can take: a knapsack problem.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace fabsched {

// A step that would gain by joining a batch.
struct Candidate {
  double profit() const { return density * size; }

  int index;  // The caller's.
  int size;
  double density;  // Profit for each unit of size; positive.
};

// Takes the candidates, which are by falling density, until the room is full, and splits the last.
// No whole ones gain more. Tells `take` of each, with the part of it that is taken.
template <typename Taker>
double FillWithParts(std::span<const Candidate> candidates, int room, Taker take) {
  double profit = 0;
  for (const Candidate& candidate : candidates) {
    if (room == 0) break;
    const int size = std::min(room, candidate.size);
    profit += candidate.density * size;
    room -= size;
    take(candidate.index, static_cast<double>(size) / candidate.size);
  }
  return profit;
}

inline double FillWithParts(std::span<const Candidate> candidates, int room) {
  return FillWithParts(candidates, room, [](int, double) {});
}

// Fills a small room exactly, by dynamic programming.
class WholeFiller {
 public:
  static constexpr int kMostRoom = 63;

  // Adds the work that it does to `work`.
  double Fill(std::span<const Candidate> candidates, int room, int64_t& work);

  // The indexes of the candidates in the last filling.
  const std::vector<int>& taken() const { return taken_; }

 private:
  struct Row {
    const Candidate* candidate;
    uint64_t is_taken;  // A bit for each room.
  };

  std::vector<Row> rows_;
  std::vector<int> taken_;
};

}  // namespace fabsched
