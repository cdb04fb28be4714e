// What the command line says about a problem, beside the file that holds it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fabsched/v1/problem.pb.h"

namespace fabsched::client {

// The machines for a file that holds only jobs: either `path` or the other two.
struct ShopOptions {
  std::string path;             // A Problem without jobs.
  std::vector<int> machines;    // One count for each stage.
  std::vector<int> capacities;  // One for each stage, or one for all.
};

struct ReadOptions {
  ShopOptions shop;
  std::optional<v1::Objective> objective;  // Replaces the file's.
  bool rebatching = false;
  std::optional<double> now;
};

}  // namespace fabsched::client
