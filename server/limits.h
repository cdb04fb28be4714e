// The limits of the API, beside those of core/model/limits.h.
#pragma once

#include "absl/time/time.h"

namespace fabsched::server {

inline constexpr int kMaxRequestBytes = 16 << 20;
inline constexpr absl::Duration kMaxTimeLimit = absl::Hours(24);

// Two bytes of a request can become a hundred once parsed, so their number has a limit too. It has
// room for the most steps, with a previous and an initial schedule of well-filled batches.
inline constexpr int kMaxRequestParts = 1'500'000;  // Messages and strings.

// A request holds a job's place on the server for each so many of its bytes, if that is more than
// its jobs take.
inline constexpr int kRequestBytesPerJob = 1 << 10;

}  // namespace fabsched::server
