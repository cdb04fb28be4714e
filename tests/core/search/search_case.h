#pragma once

#include <utility>

#include "core/construct/first_schedule.h"
#include "core/special/generations/likeness.h"
#include "core/special/line_plan.h"
#include "core/special/two_stage/search/search_space.h"
#include "gtest/gtest.h"
#include "tests/support/schedule_checker.h"

namespace fabsched {

// A problem with all that an anneal needs of it.
struct SearchCase {
  explicit SearchCase(Problem stated) : problem(std::move(stated)) {
    while (likeness.part_left() > 0) likeness.Continue();
  }

  testing::AssertionResult Accepts(const LinePlan& plan) const {
    return IsFeasible(problem, ToSchedule(instance, plan));
  }

  Problem problem;
  Instance instance = Instance::From(problem);
  LinePlan first = FirstSchedule(instance);
  SearchSpace space{instance, Makespan(instance, first)};
  LikenessRanker likeness{instance, space.horizon()};
};

}  // namespace fabsched
