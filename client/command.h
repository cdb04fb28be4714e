#pragma once

#include <functional>

#include "absl/status/status.h"

namespace CLI {
class App;
}  // namespace CLI

namespace fabsched::client {

// A subcommand of the CLI.
struct Command {
  CLI::App* flags = nullptr;
  // Called once the flags are parsed. The message of an error is shown to the user, and its code
  // decides the exit code: FAILED_PRECONDITION, for a schedule that breaks a rule, gives 1;
  // INVALID_ARGUMENT, for bad input or usage, 2; and any other, for the server's failure, 3.
  std::function<absl::Status()> run;
};

}  // namespace fabsched::client
