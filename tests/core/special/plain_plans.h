// Between a test's problem and the plain form of it.
#pragma once

#include "core/model/instance.h"
#include "core/model/to_schedule.h"
#include "core/special/line_plan.h"
#include "core/special/plain_instance.h"
#include "gtest/gtest.h"
#include "tests/support/schedule_checker.h"

namespace fabsched {

inline PlainInstance PlainOf(const Problem& problem) {
  return PlainInstance::From(Instance::From(problem));
}

inline testing::AssertionResult IsFeasiblePlan(const Problem& problem, const LinePlan& plan) {
  const Instance instance = Instance::From(problem);
  return IsFeasible(problem, ToSchedule(instance, ToPlan(instance, plan)));
}

}  // namespace fabsched
