// Judges schedules by the rules of the model, and shares no code with core/.
#pragma once

#include <optional>
#include <string>

#include "core/model/problem.h"
#include "core/model/schedule.h"
#include "gtest/gtest.h"

namespace fabsched {

// Checks members, pins, machines, positions, preparation, times and the makespan. Idle time and
// overrun are allowed.
std::optional<std::string> FirstBrokenRule(const Problem& problem, const Schedule& schedule);

// For EXPECT_TRUE(IsFeasible(problem, schedule)).
testing::AssertionResult IsFeasible(const Problem& problem, const Schedule& schedule);

// The same, and each of the schedule's measures must be right too.
testing::AssertionResult IsFeasibleAndMeasured(const Problem& problem, const Schedule& schedule);

// The same again, and each start_reason and start_job_index must agree with the times.
testing::AssertionResult IsFeasibleAndExplained(const Problem& problem, const Schedule& schedule);

// Whether the batches, machines, positions and cleanings keep the rules, and no batches wait on
// each other in a circle, whatever the times.
bool IsArrangement(const Problem& problem, const Schedule& schedule);

// The earliest timing of such an arrangement that has no overrun, if any has none.
std::optional<Schedule> TimedWithoutOverrun(const Problem& problem, const Schedule& arrangement);

}  // namespace fabsched
