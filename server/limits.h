// The limits of the API, beside those of core/model/limits.h.
#pragma once

#include "absl/time/time.h"

namespace fabsched::server {

inline constexpr int kMaxRequestBytes = 16 << 20;
inline constexpr absl::Duration kMaxTimeLimit = absl::Hours(24);

// Two bytes of a request can become a hundred once parsed, so their number has a limit too. The
// largest valid request has less than half as many.
inline constexpr int kMaxRequestParts = 500'000;  // Messages and strings.

}  // namespace fabsched::server
