#pragma once

#include <optional>

#include "absl/status/statusor.h"
#include "client/commands/commands.h"

namespace fabsched::client {

struct Inputs {
  ProblemFile file;
  std::optional<v1::Schedule> schedule;
};

// Reads the files that the arguments name and shows the readers' notes. It also makes sure that
// the report can be written, so that no search is run in vain.
absl::StatusOr<Inputs> ReadInputs(const CommonArguments& arguments);

}  // namespace fabsched::client
