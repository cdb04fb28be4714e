#pragma once

#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/string_view.h"
#include "core/model/eligibility.h"
#include "core/model/instance.h"

namespace fabsched {

// Turns the names of one stage into indexes. The problem must outlive it.
class StageIndexer {
 public:
  StageIndexer(const Problem& problem, int stage);

  int IndexFamily(absl::string_view family);

  // All but its job and its place in the route.
  StepData IndexStep(const Job& job, const Step& step);

  // These two come after every step.
  StageData IndexRules();
  std::vector<Machine> TakeMachines() && { return std::move(machines_); }

 private:
  const Stage& stage_;
  std::vector<Machine> machines_;
  Eligibility eligibility_;
  double least_time_factor_;
  int stages_with_setups_;
  absl::flat_hash_map<absl::string_view, int> family_of_name_;
};

}  // namespace fabsched
