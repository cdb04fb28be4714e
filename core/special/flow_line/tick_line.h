// A flow line in whole ticks, as a dispatcher reads it.
#pragma once

#include <cstdint>
#include <vector>

#include "core/special/flow_line/flow_line.h"
#include "core/special/flow_line/lanes.h"

namespace fabsched::special::flow_line {

// A job and a time in one number: the time in the high bits, so that events sort by it.
using Event = int32_t;

struct TickLine {
  struct Stage {
    std::vector<int32_t>
        steps;  // By job: what its step adds to a time to give the event of its end.
    std::vector<Event> machines;  // When each becomes available, in rising order.
  };

  // Leaves out machines that come too late to be of use.
  static TickLine From(const FlowLine& line);

  // The stages from last to first, with everything ready at once.
  TickLine Reversed() const;

  // Stands for a machine that becomes available. It passes through later stages in no time.
  int no_job() const { return static_cast<int>(arrivals.size()); }

  int32_t job_mask() const { return (1 << job_bits) - 1; }
  int JobOf(Event event) const { return event & job_mask(); }

  int job_bits = 0;
  double ticks_per_time = 1;
  std::vector<Event> arrivals;  // By job.
  std::vector<Stage> stages;

  // Releases and late machines hold up no more than the start of a schedule, so its second half can
  // be laid out backwards without them.
  bool starts_promptly = false;
};

}  // namespace fabsched::special::flow_line
