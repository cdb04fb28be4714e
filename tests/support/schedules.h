// Schedules for tests: drawn at random, damaged at random, and written out for comparison.
#pragma once

#include <string>

#include "core/model/instance.h"
#include "core/model/plan.h"
#include "core/model/random.h"
#include "core/model/schedule.h"

namespace fabsched {

// Feasible under every rule, pins included, and free of circles. It has no care for overrun or
// cost.
Plan RandomPlan(const Instance& instance, Random& random);

// Makes one careless edit to the batches, machines, positions or cleanings, which may break a rule.
void Damage(Schedule& schedule, Random& random);

// A line for each batch, such as `A B: WET#1 0-4 OVEN#2 5-11`. A step's id follows a slash.
std::string Describe(const Schedule& schedule);

}  // namespace fabsched
