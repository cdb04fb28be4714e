// Tiny problems with their optima by brute force, for judging bounds.
#pragma once

#include <functional>

#include "core/model/problem.h"
#include "core/special/line_plan.h"
#include "core/special/plain_instance.h"

namespace fabsched::special::two_stage {

struct TinyCase {
  Problem problem;
  PlainInstance instance;
  double optimum = 0;  // On the instance's clock.
};

// Visits `count` seeded problems that mix every feature. Half are taken to an extreme: of time,
// wear, capacity or machines. The environment variable FABSCHED_SWEEP multiplies the count.
void ForTinyCases(int count, const std::function<void(const TinyCase&)>& visit);

// Every free job alone, all on the first machines.
LinePlan PoorPlan(const PlainInstance& instance);

// By the exact search, which has tests of its own.
LinePlan OptimalPlan(const PlainInstance& instance);

}  // namespace fabsched::special::two_stage
