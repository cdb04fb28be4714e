#include <string>
#include <utility>
#include <vector>

#include "client/output/schedule_table.h"
#include "tests/client/matchers.h"

namespace fabsched::client {
namespace {

using testing::HasSubstr;
using Starts = std::vector<std::pair<std::string, double>>;

// Each job runs alone, for 10.
v1::Schedule OneByOne(const Starts& starts, double clock = 0) {
  v1::Schedule schedule;
  for (const auto& [id, start] : starts) {
    v1::Batch& batch = *schedule.add_batches();
    batch.add_job_ids(id);
    v1::Operation& operation = *batch.add_operations();
    operation.set_stage(1);
    operation.set_machine_id("S1-M1");
    operation.set_position(schedule.batches_size());
    operation.set_start_time(clock + start);
    operation.set_end_time(clock + start + 10);
    schedule.set_makespan(operation.end_time());
  }
  return schedule;
}

// A rush job comes first. A ends only 4 later, B is late for it, and C misses its deadline.
std::string TableAfter(v1::Schedule previous) {
  auto problem =
      MessageFrom<v1::Problem>(R"({"stages": [{"capacity": 1, "machineCount": 1}], "jobs": [
    {"id": "A", "size": 1, "stageTimes": [10], "dueTime": 0},
    {"id": "B", "size": 1, "stageTimes": [10], "dueTime": 28},
    {"id": "C", "size": 1, "stageTimes": [10], "deadline": 50},
    {"id": "RUSH", "size": 1, "stageTimes": [10], "dueTime": 5}]})");
  *problem.mutable_previous_schedule() = std::move(previous);
  v1::SolveResponse result;
  *result.mutable_schedule() = OneByOne({{"RUSH", 0}, {"A", 10}, {"B", 20}, {"C", 171}});
  return RenderTable(problem, result, {.columns = 120});
}

Starts Before() { return {{"A", 6}, {"B", 16}, {"C", 26}, {"GONE", 36}}; }

TEST(Replan, ListsJobsThatSlipWithoutMoving) {
  EXPECT_THAT(TableAfter(OneByOne(Before())),
              HasSubstr("Newly late or much delayed\n"
                        "Job   Ended    Ends  Later by\n"
                        "B     26.00   30.00      4.00  newly late\n"
                        "RUSH  (new)   10.00            newly late\n"
                        "C     36.00  181.00    145.00\n"
                        "Since the previous plan: late jobs 1 to 3, missed limits 0 to 1, "
                        "last end 36.00 to 181.00, 1 new job.\n"));
}

TEST(Replan, TimesOnAnotherClockAreNotCompared) {
  const std::string table = TableAfter(OneByOne(Before(), 29e6));
  EXPECT_THAT(table, HasSubstr("seems to be on another clock"));
  EXPECT_THAT(table, testing::Not(HasSubstr("Later by")));
}

TEST(Replan, APlanWithoutTimesIsNotCompared) {
  const auto untimed = MessageFrom<v1::Schedule>(
      R"({"batches": [{"jobIds": ["A"], "operations": [{"stage": 1, "machineId": "S1-M1"}]}]})");
  EXPECT_THAT(TableAfter(untimed), testing::Not(HasSubstr("previous plan")));
}

}  // namespace
}  // namespace fabsched::client
