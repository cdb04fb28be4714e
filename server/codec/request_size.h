#pragma once

#include "absl/status/status.h"
#include "absl/strings/string_view.h"

namespace fabsched::server {

struct RequestSize {
  // What the request counts as, in jobs, wherever memory and time go by their number. A job of up
  // to two steps is one job. Longer routes count for more, and so do long lists of anything else.
  int weight() const;

  // InvalidArgument if a total is past its limit.
  absl::Status Check() const;

  int jobs = 0;
  int steps = 0;  // A job's stage times count as steps.
  int queue_limits = 0;
  int machine_times = 0;
  int listed_machines = 0;  // Those of a machine_count cost nothing until the core has checked it.
  int bytes = 0;
};

// Counts a serialized request as far as its bytes can be read, without parsing it.
RequestSize MeasureRequest(absl::string_view request);

}  // namespace fabsched::server
