// A job order whose first half is dispatched forwards, and its second backwards from the end.
#pragma once

#include <array>

#include "core/special/flow_line/dispatcher.h"

namespace fabsched::special::flow_line {

// A flow line, with what dispatches it in either direction. Immutable, so threads may share it.
struct TwoWayLine {
  explicit TwoWayLine(FlowLine flow_line);

  FlowLine line;
  TickLine forward;
  TickLine backward;
};

// A change to an order upsets all that is dispatched after it. With two halves that is half as
// much, and the end of the schedule can be shaped as finely as its start.
class SplitOrder {
 public:
  // How many jobs are dispatched forwards.
  static int FrontSize(const TwoWayLine& lines);

  SplitOrder(const TwoWayLine& lines, const JobOrder& order);

  // The back's positions count from the end of the order. It may be empty.
  Dispatcher& front() { return front_; }
  Dispatcher& back() { return back_; }

  // Runs the trials that have been begun, and gives each lane's makespan. That is smoothed, so that
  // it also falls when a machine or a stage that is nearly critical gains.
  std::array<double, kLanes> RunTrial();
  void Accept(int lane);

  JobOrder order() const;
  LineSequences ToSequences() const;

 private:
  const TwoWayLine& lines_;
  Dispatcher front_;
  Dispatcher back_;
};

}  // namespace fabsched::special::flow_line
