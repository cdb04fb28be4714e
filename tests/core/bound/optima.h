// Seeded problems, and the optima that bounds on them are held against.
#pragma once

#include <cstdint>

#include "core/model/instance.h"
#include "core/model/measures.h"
#include "core/model/problem.h"

namespace fabsched {

// With two to five jobs, for brute force. Two in three have the rules of routes too.
Problem TinyProblem(uint64_t seed);

// With 6 to 9 jobs that queue for the first stage of a tiny problem, alone or before one more.
Problem CrowdedProblem(uint64_t seed);

// With no queue-time limit or deadline, so that its best schedule has the least cost of any.
Problem WithoutTimeLimits(Problem problem);

// The cost of a schedule, by brute force, that no bound on the cost may pass. The bounds take no
// account of limits that have no price, so it is free to miss those.
double LeastCost(const Problem& problem);

// By branch and bound, which its own test holds against brute force. The worst if it takes long.
Score ProvedOptimum(const Instance& instance);

// A feasible plan, and seldom a good one.
Plan AnyPlan(const Instance& instance, uint64_t seed);

// What a measure of this size may lose, by its rounding and on the caller's clock.
double NoiseIn(const Instance& instance, double measure);

}  // namespace fabsched
