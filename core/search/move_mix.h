#pragma once

#include <vector>

#include "core/search/moves/move.h"

namespace fabsched {

// The kinds of move that apply to each class of steps, and the share of the effort that each gets.
// Beyond a fixed part, shares follow how much each has lately changed the energy for its effort.
class MoveMix {
 public:
  struct Kind {
    bool (*propose)(Proposal&);
    int step_class;
    bool carries_routes;
    double prior;
    double share = 0;
    double credit = 0;  // The effort that it may still spend.
    double effort = 0;  // These two fade.
    double change = 0;
  };

  MoveMix(const Instance& instance, const Terrain& terrain);

  std::vector<Kind>& kinds() { return kinds_; }

  void Rebalance();

 private:
  std::vector<Kind> kinds_;
};

}  // namespace fabsched
