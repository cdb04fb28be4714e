#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "core/search/arrangement.h"
#include "core/search/dice.h"

namespace fabsched::general {

struct StepRef {
  int stage;
  int job;
};

// Each family's steps in the order of their starts, as these lately stood. It finds a job to trade
// with in constant time.
class Neighbours {
 public:
  explicit Neighbours(const Instance& instance);

  void Update(const Arrangement& arrangement);

  // Every step.
  const std::vector<StepRef>& steps() const { return line_; }

  // A job of the same family that starts within about `reach` places; at worst the job itself.
  int Near(StepRef step, int reach, Dice dice) const {
    const Place& place = places_[instance_.StepIndex(step.stage, step.job)];
    const int first = std::max(place.family_begin, place.index - reach);
    const int end = std::min(place.family_end, place.index + reach + 1);
    return line_[first + dice.Below(end - first)].job;
  }

  // The same, around the first of the family that starts at `time` or later.
  int At(StepRef step, double time, int reach, Dice dice) const {
    const Place& place = places_[instance_.StepIndex(step.stage, step.job)];
    const auto found = std::lower_bound(starts_.begin() + place.family_begin,
                                        starts_.begin() + place.family_end - 1, time);
    return Near(line_[found - starts_.begin()], reach, dice);
  }

  // The step's family, and the step's place in it.
  std::pair<std::span<const StepRef>, int> FamilyOf(StepRef step) const {
    const Place& place = places_[instance_.StepIndex(step.stage, step.job)];
    return {std::span(line_).subspan(place.family_begin, place.family_end - place.family_begin),
            place.index - place.family_begin};
  }

 private:
  struct Place {
    int index;
    int family_begin;
    int family_end;
  };

  const Instance& instance_;
  std::vector<StepRef> line_;   // By stage, family and start.
  std::vector<double> starts_;  // Beside `line_`.
  std::vector<Place> places_;   // By step.
};

}  // namespace fabsched::general
