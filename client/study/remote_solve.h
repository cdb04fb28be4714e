#pragma once

#include "client/connection/connection.h"
#include "client/study/runner.h"

namespace fabsched::client::study {

// Calls Solve on the connection's servers in turn. The connection must outlive the function.
SolveFunction SolveThrough(Connection& connection);

}  // namespace fabsched::client::study
