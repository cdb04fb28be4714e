#pragma once

#include <string>

#include "absl/status/statusor.h"

namespace fabsched::client {

// The bytes of a file, or of standard input for "-".
absl::StatusOr<std::string> ReadFile(const std::string& path);

// What messages call the file at `path`.
std::string NameOfFile(const std::string& path);

}  // namespace fabsched::client
