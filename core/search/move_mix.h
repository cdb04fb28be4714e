#pragma once

#include <cstdint>
#include <vector>

#include "core/search/moves/move.h"

namespace fabsched::general {

// The kinds of move that apply to an instance, and the share of the effort that each gets. Beyond
// a fixed part, shares follow how much each kind has lately changed the energy for its effort.
class MoveMix {
 public:
  struct Kind {
    bool (*propose)(Proposal&);
    double prior;
    double share = 0;
    double credit = 0;  // The effort that it may still spend.
    double effort = 0;  // These two fade.
    double stir = 0;
  };

  explicit MoveMix(const Instance& instance);

  std::vector<Kind>& kinds() { return kinds_; }

  void Rebalance();

 private:
  std::vector<Kind> kinds_;
};

}  // namespace fabsched::general
