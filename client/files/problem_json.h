#pragma once

#include "absl/status/statusor.h"
#include "client/files/problem_clock.h"
#include "client/files/text_file.h"
#include "fabsched/v1/problem.pb.h"

namespace fabsched::client {

// A problem or a shop, in which any point in time may be written as a date or a time of day.
absl::StatusOr<v1::Problem> ParseProblemJson(const TextFile& file, ProblemClock& clock);

}  // namespace fabsched::client
