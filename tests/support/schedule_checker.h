// The rules of the model, written plainly and apart from core/, to judge its schedules by.
#pragma once

#include <optional>
#include <string>

#include "core/model/problem.h"
#include "core/model/schedule.h"
#include "gtest/gtest.h"

namespace fabsched {

// Checks members, machines, positions, times and the makespan. Idle time is allowed.
std::optional<std::string> FirstBrokenRule(const Problem& problem, const Schedule& schedule);

// For EXPECT_TRUE(IsFeasible(problem, schedule)).
testing::AssertionResult IsFeasible(const Problem& problem, const Schedule& schedule);

}  // namespace fabsched
