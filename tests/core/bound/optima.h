// Seeded problems, and the optima that bounds on them are held against.
#pragma once

#include <cstdint>

#include "core/model/instance.h"
#include "core/model/measures.h"
#include "core/model/problem.h"

namespace fabsched {

// With two to four jobs, for brute force.
Problem TinyFloorProblem(uint64_t seed);

// With 6 to 9 jobs that queue for the first stage of a tiny problem, alone or before one more.
Problem CrowdedProblem(uint64_t seed);

// With no queue-time limit or deadline, so that its best schedule has the least cost of any.
Problem WithoutTimeLimits(Problem problem);

// By branch and bound, which its own test holds against brute force. The worst if it takes long.
Score ProvedOptimum(const Instance& instance);

// A feasible plan, and seldom a good one.
LinePlan AnyPlan(const Instance& instance, uint64_t seed);

// What a measure of this size may lose, by its rounding and on the caller's clock.
double NoiseIn(const Instance& instance, double measure);

}  // namespace fabsched
