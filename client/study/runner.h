#pragma once

#include <functional>
#include <span>
#include <stop_token>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "client/study/experiment.h"

namespace fabsched::client::study {

// Returns the last response to a request, and gives up soon after a stop. Thread-safe.
using SolveFunction =
    std::function<absl::StatusOr<v1::SolveResponse>(const v1::SolveRequest&, std::stop_token)>;

// Hears how many runs have finished, about ten times a second. It returns false to stop the study.
using Watcher = std::function<bool(int finished, int total)>;

// Makes the runs of all cases in order, `concurrency` at once, until one fails or the watcher says
// stop; that gives CANCELLED. A run that its server's shutdown cuts short is made again.
absl::Status RunCases(std::span<Case* const> cases, int concurrency, const SolveFunction& solve,
                      const Watcher& watcher);

}  // namespace fabsched::client::study
