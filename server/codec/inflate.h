#pragma once

#include <string>

#include "absl/status/statusor.h"

namespace fabsched::server {

// A request as it was before gzip or deflate, or as it is if it is not compressed. One that is over
// kMaxRequestBytes either way is ResourceExhausted. gRPC's own inflation knows no limit.
absl::StatusOr<std::string> Inflate(std::string request);

// The error for a request that is over kMaxRequestBytes.
absl::Status RequestTooLarge();

}  // namespace fabsched::server
