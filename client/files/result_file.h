#pragma once

#include <string>

#include "absl/status/statusor.h"
#include "client/files/text_file.h"
#include "fabsched/v1/schedule.pb.h"

namespace fabsched::client {

// The schedule in a stored result: what `solve` or `evaluate` wrote as json, the last message of
// what `solve` wrote as jsonl, or a Schedule alone.
absl::StatusOr<v1::Schedule> ParseSchedule(const TextFile& file, Notes& notes);

// The same for a file, or standard input for "-".
absl::StatusOr<v1::Schedule> ReadSchedule(const std::string& path, Notes& notes,
                                          absl::string_view encoding = "");

}  // namespace fabsched::client
