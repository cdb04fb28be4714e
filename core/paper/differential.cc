#include "core/paper/differential.h"

#include <algorithm>

namespace fabsched::paper {

std::array<int, 3> DrawOthers(int member, int population_size, Random& random) {
  std::array<int, 3> others = {member, member, member};
  for (int& other : others) {
    int drawn = member;
    while (std::ranges::count(others, drawn) > 0) drawn = random.Below(population_size);
    other = drawn;
  }
  return others;
}

void Mutate(const Keys& current, const Keys& guide, const Keys& first, const Keys& second,
            double factor, Keys& mutant) {
  mutant.resize(current.size());
  const auto scale = static_cast<float>(factor);
  for (size_t place = 0; place < current.size(); ++place) {
    const float key = current[place];
    mutant[place] =
        MoveKey(key, key + scale * (guide[place] - key) + scale * (first[place] - second[place]));
  }
}

void CrossOver(const Keys& parent, double rate, Random& random, Keys& mutant) {
  for (size_t place = 0; place < parent.size(); ++place) {
    // A look-up, since no processor could predict a branch on a draw.
    const std::array<float, 2> sources = {parent[place], mutant[place]};
    mutant[place] = sources[random.Unit() <= rate ? 1 : 0];
  }
}

}  // namespace fabsched::paper
