#include "core/special/flow_line/flow_line.h"

#include <functional>

#include "gtest/gtest.h"
#include "tests/core/special/flow_line/flow_shops.h"

namespace fabsched::special::flow_line {
namespace {

// Four jobs, and three stages of two machines. The first job has steps.
bool StaysFlowLine(const std::function<void(Problem&)>& change) {
  Problem problem = FlowShop(1, 4, 3, 1);
  for (Stage& stage : problem.stages) stage.machines.push_back({.id = stage.machines[0].id + "b"});
  problem.jobs[0].stage_times.clear();
  problem.jobs[0].steps = {{.stage = 1, .time = 5}, {.stage = 2, .time = 6}, {.stage = 3}};
  change(problem);
  return IsFlowLine(Instance::From(problem));
}

TEST(IsFlowLine, HoldsWhenNoTwoJobsCanShareABatch) {
  EXPECT_TRUE(StaysFlowLine([](Problem& p) { p = InMidShift(p, 1); }));
  EXPECT_TRUE(StaysFlowLine([](Problem& p) {
    for (Stage& stage : p.stages) stage.capacity = 5;
    for (Job& job : p.jobs) job.size = 3;
  }));
  EXPECT_TRUE(StaysFlowLine([](Problem& p) {
    p.stages[1].capacity = 5;
    for (Job& job : p.jobs) job.family = job.id;
  }));
  EXPECT_FALSE(StaysFlowLine([](Problem& p) { p.stages[1].capacity = 2; }));
  EXPECT_FALSE(StaysFlowLine([](Problem& p) {
    for (Stage& stage : p.stages) stage.capacity = 5;
    for (Job& job : p.jobs) job.size = 4;
    p.jobs[3].size = 1;
  }));
}

TEST(IsFlowLine, FailsForEachRuleThatItsSearchDoesNotKnow) {
  EXPECT_FALSE(StaysFlowLine([](Problem& p) { p.objective = {.makespan = 1, .flow_time = 1}; }));
  EXPECT_FALSE(StaysFlowLine([](Problem& p) { p.jobs[1].deterioration_rate = 0.1; }));
  EXPECT_FALSE(StaysFlowLine([](Problem& p) { p.jobs[1].deadline = 500; }));
  EXPECT_FALSE(StaysFlowLine([](Problem& p) { p.jobs[0].steps.pop_back(); }));
  EXPECT_FALSE(StaysFlowLine([](Problem& p) { p.jobs[0].steps[0].max_wait = 9; }));
  EXPECT_FALSE(StaysFlowLine([](Problem& p) { p.jobs[0].steps[1].latest_start = 9; }));
  EXPECT_FALSE(StaysFlowLine([](Problem& p) { p.jobs[0].steps[1].min_wait = 9; }));
  EXPECT_FALSE(StaysFlowLine([](Problem& p) { p.jobs[0].steps[1].deterioration_rate = 0.1; }));
  EXPECT_FALSE(StaysFlowLine([](Problem& p) { p.jobs[0].steps[0].machine_times = {{"M1", 1}}; }));
  EXPECT_FALSE(StaysFlowLine([](Problem& p) { std::ranges::reverse(p.jobs[0].steps); }));
  EXPECT_FALSE(StaysFlowLine([](Problem& p) { p.jobs[0].steps[0].machine_ids = {"M1"}; }));
  EXPECT_FALSE(StaysFlowLine([](Problem& p) { p.started_batches = {{{"J1"}, 4}}; }));
  EXPECT_FALSE(StaysFlowLine([](Problem& p) { p.stages[2].setups = {{.time = 1}}; }));
  EXPECT_FALSE(StaysFlowLine([](Problem& p) { p.stages[2].cleaning = {1, 2}; }));
  EXPECT_FALSE(StaysFlowLine([](Problem& p) { p.stages[2].machines[1].time_factor = 2; }));
  EXPECT_FALSE(StaysFlowLine([](Problem& p) { p.stages[2].machines[1].downtimes = {{90, 99}}; }));
}

}  // namespace
}  // namespace fabsched::special::flow_line
