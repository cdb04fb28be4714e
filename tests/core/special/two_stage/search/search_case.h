#pragma once

#include <utility>

#include "core/special/line_plan.h"
#include "core/special/two_stage/construct/batch_and_dispatch.h"
#include "core/special/two_stage/search/likeness.h"
#include "core/special/two_stage/search/search_space.h"
#include "gtest/gtest.h"
#include "tests/core/special/plain_plans.h"
#include "tests/support/schedule_checker.h"

namespace fabsched::special::two_stage {

// A problem with all that an anneal needs of it.
struct SearchCase {
  explicit SearchCase(Problem stated) : problem(std::move(stated)) {
    while (!likeness.Continue()) {
    }
  }

  testing::AssertionResult Accepts(const LinePlan& plan) const {
    return IsFeasiblePlan(problem, plan);
  }

  Problem problem;
  PlainInstance instance = PlainOf(problem);
  LinePlan first = BatchAndDispatch(instance);
  SearchSpace space{instance, Makespan(instance, first)};
  LikenessRanker likeness{instance, space.horizon()};
};

}  // namespace fabsched::special::two_stage
