// Decodes a job order by list scheduling: the first stage takes the jobs in that order, and each
// later one as they come.
#pragma once

#include <span>
#include <vector>

#include "core/special/flow_line/lanes.h"
#include "core/special/flow_line/sequences.h"
#include "core/special/flow_line/tick_line.h"

namespace fabsched::special::flow_line {

// A stage keeps the events at which its machines become free, in order. An arrival takes the first
// and puts its own end in among the rest. The events that are taken come out in order of time, so
// they are the next stage's arrivals, and nothing is ever sorted.
//
// It holds one order, and tries kLanes changes to it at once, each from where they first differ.
// Takes about 40 bytes a step, and 4 for each job and machine.
class Dispatcher {
 public:
  // `order` may be only some of the jobs.
  Dispatcher(const TickLine& line, std::span<const int> order);

  int size() const { return static_cast<int>(arrivals_.front().size()); }
  int job(int position) const { return line_.JobOf(arrivals_.front()[position]); }

  // The jobs in the order in which they reach the stage, or leave the last if it is one past that.
  JobOrder ArrivalOrder(int stage) const;

  // A trial starts with the order in every lane, and may change it from `position` on.
  void BeginTrial(int position);
  void Place(int lane, int position, int job) {
    trial_[0][position].Set(lane, line_.arrivals[job]);
  }

  // Decodes every lane. With no trial begun, each has the order as it is.
  void RunTrial();

  // After RunTrial: when the stage's machines finish, in rising order.
  std::span<const Lanes> ends(int stage) const {
    return std::span(trial_[stage + 1]).subspan(arrivals_[stage].size());
  }

  // After RunTrial: makes that lane's order the order.
  void Accept(int lane);

 private:
  int stage_count() const { return static_cast<int>(line_.stages.size()); }

  void Decode(int stage);

  const TickLine& line_;

  // By stage, and one more for the departures from the last.
  std::vector<std::vector<Event>> arrivals_;
  std::vector<std::vector<Lanes>> trial_;
  std::vector<int> unchanged_;  // How many arrivals the trial leaves as they are.

  std::vector<std::vector<Event>>
      free_;  // By stage: its machines before each arrival, and after all.
  bool has_begun_ = false;
  bool has_changes_ = false;  // The lanes differ from the order.
};

}  // namespace fabsched::special::flow_line
