#pragma once

#include "core/model/measures.h"
#include "core/search/operation.h"

namespace fabsched::general {

// The ends of the machines that have work.
struct Ends {
  double latest = 0;
  double mean = 0;  // Of the last stage's.
};

// What the anneal minimises: the score as one number, with terms that tell level moves apart.
struct Energy {
  double Of(const Terms& terms) const {
    return overrun * terms.overrun + cost * terms.cost + flow_time * terms.flow_time +
           load * terms.load;
  }
  double Of(const Ends& ends) const { return latest_end * ends.latest + mean_end * ends.mean; }

  // The weights.
  double overrun = 0;
  double cost = 1;
  double flow_time = 0;
  double load = 0;
  double latest_end = 0;
  double mean_end = 0;

  // No move may take the overrun or the cost past this.
  Score ceiling = Score::Worst();
};

}  // namespace fabsched::general
