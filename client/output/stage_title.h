#pragma once

#include <string>

#include "absl/strings/str_cat.h"
#include "client/text/printable.h"
#include "fabsched/v1/problem.pb.h"

namespace fabsched::client {

// "Stage 2: diffusion". Stages count from 1.
inline std::string StageTitle(const v1::Problem& problem, int stage) {
  const bool named =
      stage >= 1 && stage <= problem.stages_size() && !problem.stages(stage - 1).id().empty();
  return absl::StrCat("Stage ", stage,
                      named ? absl::StrCat(": ", Printable(problem.stages(stage - 1).id())) : "");
}

}  // namespace fabsched::client
