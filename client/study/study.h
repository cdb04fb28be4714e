#pragma once

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "client/study/experiment.h"
#include "client/study/runner.h"
#include "client/study/table.h"

namespace fabsched::client::study {

// "compare", "rules" and "taguchi".
std::vector<std::string> ExperimentNames();

struct Findings {
  // Of the problems whose runs all finished; none if there is no such problem.
  std::vector<Table> tables;
  absl::Status status;  // Why the others did not.
};

// Runs the experiments that `names` lists, or with none all of them.
Findings RunStudy(const std::vector<std::string>& names, const Settings& settings, int concurrency,
                  const SolveFunction& solve, const Watcher& watcher);

}  // namespace fabsched::client::study
