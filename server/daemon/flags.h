#pragma once

#include <ostream>
#include <variant>

#include "server/daemon/config.h"

namespace fabsched::server {

// Reads the command line and the FABSCHED_* variables. After --help, --version or a fault, it has
// printed what there is to say and returns an exit code.
std::variant<Config, int> ParseFlags(int argc, const char* const* argv, std::ostream& out,
                                     std::ostream& errors);

}  // namespace fabsched::server
