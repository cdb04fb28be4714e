#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "core/search/dice.h"
#include "core/solution/solution.h"

namespace fabsched {

// Each family's steps in some order. It finds a step to trade with in constant time.
class Neighbours {
 public:
  explicit Neighbours(const Instance& instance);

  // Puts each family in the order of `key`, a function of a step.
  template <typename Key>
  void SortBy(Key key) {
    for (auto& [value, step] : line_) value = key(step);
    Sort();
  }

  using Entry = std::pair<double, int>;  // A key and its step.

  // A step of the same family within about `reach` places; at worst the step itself.
  int Near(int step, int reach, Dice dice) const {
    const Place& place = places_[step];
    const int first = std::max(place.family_begin, place.index - reach);
    const int end = std::min(place.family_end, place.index + reach + 1);
    return line_[first + dice.Below(end - first)].second;
  }

  // The same, around the first of the family whose key is at least `key`.
  int At(int step, double key, int reach, Dice dice) const {
    const std::span<const Entry> family = FamilyOf(step);
    return Near(
        std::ranges::lower_bound(family.begin(), family.end() - 1, key, {}, &Entry::first)->second,
        reach, dice);
  }

  std::span<const Entry> FamilyOf(int step) const {
    return {line_.data() + places_[step].family_begin, line_.data() + places_[step].family_end};
  }
  int PlaceInFamily(int step) const { return places_[step].index - places_[step].family_begin; }

 private:
  struct Place {
    int index;
    int family_begin;
    int family_end;
  };

  void Sort();

  std::vector<Entry> line_;    // By stage, family and key.
  std::vector<Place> places_;  // By step.
};

}  // namespace fabsched
