// Seeded problems for tests. All are valid, and their jobs are named J0, J1, ...
#pragma once

#include <cstdint>

#include "core/model/problem.h"

namespace fabsched {

// The seed decides which features the problem has: one or two stages of one to three machines,
// unequal capacities, families, releases, machine state, started batches, zero times and rates,
// whole numbers, ties and a Unix-time clock.
Problem RandomProblem(uint64_t seed, int job_count);

// The seed decides which rules of the whole model it has: kept or rebatched routes that may skip
// stages, transfers, queue-time limits (tight, zero and hopeless ones too), deadlines,
// qualification, unlike machines, family limits, max_time, downtimes, set-ups, cleaning, started
// batches, any of the seven cost terms, a previous schedule, zero lengths and a Unix-time clock. Up
// to six jobs get at most three stages of two machines, and more get up to four of four.
Problem RandomFloorProblem(uint64_t seed, int job_count);

// A floor problem with some of these too: routes in any order, with second visits, also twice
// running; step ids; min_wait; latest_start; overlapping queue limits; machine times; step rates;
// minimum batches; pins; priced limits; and negative times. Up to six jobs have at most eight steps
// in all, which keeps BestSchedule quick; more jobs have up to six each.
Problem RandomRouteProblem(uint64_t seed, int job_count);

// After the paper's Table 9: capacity 6, times in [1, 10], sizes 1 to 3 and rates in [0, 1].
Problem PaperProblem(uint64_t seed, int job_count, int first_machines, int second_machines);

}  // namespace fabsched
