#pragma once

#include <CLI/CLI.hpp>

#include "client/commands/commands.h"

namespace fabsched::client {

// The flags that complete a problem, or say how to read its file.
void AddProblemFlags(CLI::App& command, CommonArguments& arguments);

}  // namespace fabsched::client
