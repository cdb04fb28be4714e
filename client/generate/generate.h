// Random problems. The same settings give the same problem on every platform and in every release.
#pragma once

#include <cstdint>
#include <vector>

#include "fabsched/v1/problem.pb.h"

namespace fabsched::client {

enum class ProblemKind {
  // The paper's Table 9: times from 1 to 10, rates from 0 to 1, sizes 1 to 3 and capacity 6.
  kPaper,
  // Wet benches that feed furnaces, in minutes and wafers: recipes, lots yet to arrive, and
  // machines that are busy and worn.
  kFab,
  // A furnace area with rebatching and nearly every other rule. Its machines grow with its lots.
  kArea,
  // An area that lots pass through again and again, with the rules of a live floor.
  kRoute,
};

struct GenerateOptions {
  ProblemKind kind = ProblemKind::kPaper;
  int jobs = 100;
  std::vector<int> machines = {2, 3};  // A positive count for each of one or two stages.
  int64_t seed = 0;
  int stages = 3;  // Of an area, which takes no `machines`: 2 or 3.
};

v1::Problem GenerateProblem(const GenerateOptions& options);

}  // namespace fabsched::client
