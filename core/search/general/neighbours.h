#pragma once

#include <vector>

#include "core/search/dice.h"
#include "core/search/general/arrangement.h"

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

 private:
  struct Place {
    int index;
    int family_begin;
    int family_end;
  };

  const Instance& instance_;
  std::vector<StepRef> line_;  // By stage, family and start.
  std::vector<Place> places_;  // By step.
};

}  // namespace fabsched::general
