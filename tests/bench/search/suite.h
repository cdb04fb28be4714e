// The problems that the search is measured on. All are generated, and none was used for tuning.
#pragma once

#include <string>
#include <vector>

#include "core/model/problem.h"

namespace fabsched::bench {

struct NamedProblem {
  std::string set;  // paper, mild, fab, large or varied
  Problem problem;
};

// In order of their sets.
std::vector<NamedProblem> Suite();

// Ends the program with a message if the file is not a valid Problem as protobuf JSON.
Problem ReadProblemJson(const std::string& path);

}  // namespace fabsched::bench
