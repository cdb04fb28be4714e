#pragma once

#include "core/special/flow_line/sequences.h"
#include "core/special/generations/anneal.h"

namespace fabsched::special::flow_line {

// An anneal of a flow line. Its temperatures are in mean step times, and a move is the work of
// trying one job order.
class LineAnneal : public Anneal {
 public:
  using Anneal::Anneal;

  // The best schedule so far by the anneal's own measure, which is `best_value`.
  virtual LineSequences best() const = 0;
  virtual double best_value() const = 0;
};

}  // namespace fabsched::special::flow_line
