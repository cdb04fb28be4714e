// A job's route, whichever way the caller stated it.
#pragma once

#include <string>

#include "core/model/problem.h"

namespace fabsched {

// Calls `visit` with each step, and its index in `stage_times` or `steps`.
template <typename Visitor>
void ForEachStep(const Job& job, Visitor visit) {
  for (int index = 0; index < std::ssize(job.stage_times); ++index) {
    visit(Step{.stage = index + 1, .time = job.stage_times[index]}, index);
  }
  for (int index = 0; index < std::ssize(job.steps); ++index) visit(job.steps[index], index);
}

inline size_t CountSteps(const Job& job) { return job.stage_times.size() + job.steps.size(); }

inline const std::string& FamilyOf(const Job& job, const Step& step) {
  return step.family ? *step.family : job.family;
}

}  // namespace fabsched
