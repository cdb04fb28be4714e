#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>

#include "absl/time/time.h"
#include "core/clock.h"
#include "server/call_observer.h"
#include "server/limits.h"
#include "server/pool/admission.h"
#include "server/pool/intake.h"
#include "server/pool/live_streams.h"
#include "server/pool/pool.h"
#include "server/pool/socket_meter.h"
#include "server/pool/timer.h"

namespace fabsched::server {

// By default there are no limits.
struct ServiceOptions {
  // The room for requests that are still arriving: as much as admitted ones have, and enough for
  // a few of the largest.
  int64_t max_arriving_bytes() const {
    return std::max(int64_t{max_live_jobs} * kRequestBytesPerJob, int64_t{4} * kMaxRequestBytes);
  }

  int workers = 1;
  int max_solves = std::numeric_limits<int>::max();
  int max_live_jobs = std::numeric_limits<int>::max();
  absl::Duration max_time_limit = absl::InfiniteDuration();
  // How long a caller has to read its last response.
  absl::Duration reader_timeout = absl::InfiniteDuration();
};

// What the calls of one server share. It must outlive them.
struct Runtime {
  const ServiceOptions options;
  CallObserver& observer;
  const Clock& clock = SteadyClock();  // For the deadlines and time limits of calls.
  Admission admission{{.calls = options.max_solves, .jobs = options.max_live_jobs}};
  LiveStreams streams;
  Intake intake{{.request_bytes = kMaxRequestBytes, .total_bytes = options.max_arriving_bytes()},
                SocketMeter(),
                timer};
  Timer timer{clock};
  Pool pool{options.workers};
};

}  // namespace fabsched::server
