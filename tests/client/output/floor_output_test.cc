#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "client/output/dispatch_list.h"
#include "client/output/journeys.h"
#include "client/output/schedule_table.h"
#include "client/output/timeline.h"
#include "tests/client/matchers.h"

namespace fabsched::client {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

// A and B are cleaned apart and share the oven, for which A waits 8 where it may wait 5. B skips
// stage 3, and ends at 30: 4 after its due time, and 2 after its deadline.
v1::Problem SmallArea() {
  return MessageFrom<v1::Problem>(R"({
    "rebatching": true, "objective": {"tardiness": 10, "flowTime": 1},
    "stages": [
      {"id": "wet", "capacity": 1, "machines": [{"id": "WET"}]},
      {"capacity": 2, "setups": [{"time": 2}], "cleaning": {"time": 6}, "machines": [
        {"id": "OVEN", "lastFamily": "old", "downtimes": [{"startTime": 32, "endTime": 36}]},
        {"id": "SPARE", "availableTime": 10}]},
      {"capacity": 2, "machines": [{"id": "CVD"}]}],
    "jobs": [
      {"id": "A", "size": 1, "family": "f", "dueTime": 50, "steps": [{"stage": 1, "time": 4},
        {"stage": 2, "time": 18, "family": "hot", "maxWait": 5}, {"stage": 3, "time": 10}]},
      {"id": "B", "size": 1, "family": "f", "releaseTime": 7, "dueTime": 26, "deadline": 28,
       "steps": [{"stage": 1, "time": 4}, {"stage": 2, "time": 18, "family": "hot"}]}]})");
}

v1::SolveResponse AreaResult() {
  return MessageFrom<v1::SolveResponse>(R"({"costLowerBound": 60, "gap": 1, "schedule": {
    "makespan": 40, "measures": {"overrun": 5, "cost": 103, "flowTime": 63, "tardiness": 4,
                                 "lateJobs": 1, "machineTime": 36},
    "batches": [
      {"jobIds": ["A"], "operations": [{"stage": 1, "machineId": "WET", "position": 1, "endTime": 4}]},
      {"jobIds": ["B"], "operations": [
        {"stage": 1, "machineId": "WET", "position": 2, "startTime": 8, "endTime": 12}]},
      {"jobIds": ["A", "B"], "operations": [{"stage": 2, "machineId": "OVEN", "position": 1,
        "startTime": 12, "endTime": 30, "cleanFirst": true, "setupTime": 2,
        "startReason": "START_REASON_JOB", "startJobIndex": 1}]},
      {"jobIds": ["A"], "operations": [
        {"stage": 3, "machineId": "CVD", "position": 1, "startTime": 30, "endTime": 40}]}]}})");
}

TEST(RenderTable, GivesEachStageOfARebatchedScheduleATable) {
  EXPECT_THAT(
      RenderTable(SmallArea(), AreaResult(), {}),
      testing::StartsWith("       Stage 1: wet\n"
                          "Batch  Machine  Start    End  Size  Family  Jobs\n"
                          "    1  WET       0.00   4.00     1  f       A\n"
                          "    2  WET       8.00  12.00     1  f       B\n"
                          "\n"
                          "       Stage 2\n"
                          "Batch  Machine  First          Start    End  Size  Family  Jobs\n"
                          "    3  OVEN     clean, set up  12.00  30.00     2  hot     A, B\n"
                          "\n"
                          "       Stage 3\n"));
}

TEST(RenderTable, EndsWithTheTroubleAndTheCost) {
  EXPECT_THAT(
      RenderTable(SmallArea(), AreaResult(), {}),
      testing::EndsWith("Late jobs\n"
                        "Job    Due   Ends  Late by  Largest cause\n"
                        "B    26.00  30.00     4.00  3.00 late even with no wait\n"
                        "\n"
                        "Overruns\n"
                        "Job  Limit             Allowed  Planned  Over by\n"
                        "A    Wait for Stage 2     5.00     8.00     3.00\n"
                        "B    Deadline            28.00    30.00     2.00\n"
                        "\n"
                        "Overrun 5.00. A schedule with less may exist.\n"
                        "Cost 103.00. Lower bound 60.00, gap 100.00%.\n"
                        "Makespan 40.00 for 2 jobs in 4 batches.\n"
                        "Flow time 63.00, tardiness 4.00, late jobs 1, machine time 36.00.\n"));
}

TEST(RenderTable, CountsTheLateJobsThatItDoesNotList) {
  v1::Problem problem;
  for (int job = 0; job < 13; ++job) {
    *problem.add_jobs() = MessageFrom<v1::Job>(
        absl::StrCat(R"({"id": "L)", job, R"(", "dueTime": 0, "releaseTime": )", job + 1, "}"));
  }
  const std::string table = RenderTable(problem, {}, {});
  EXPECT_THAT(table, HasSubstr("Largest cause\nL12 "));
  EXPECT_THAT(table, HasSubstr("4.00 late even with no wait\nand 3 more;"));
}

std::string TimelineOf(const v1::Problem& problem, const v1::Schedule& schedule, int columns) {
  const Journeys journeys(problem, schedule);
  return RenderTimeline(problem, schedule, Lanes(problem, schedule, journeys),
                        TimeFormat(schedule, std::nullopt), {.columns = columns});
}

TEST(RenderTimeline, ShowsPreparationAndDowntime) {
  EXPECT_EQ(TimelineOf(SmallArea(), AreaResult().schedule(), 48),
            "WET    ####....====............................\n"
            "OVEN   ....ccccccss##################..xxxx....\n"
            "SPARE  xxxxxxxxxx..............................\n"
            "CVD    ..............................##########\n"
            "       0.00                               40.00\n"
            "       s set-up, c cleaning, x not available\n");
}

// One batch of 6,000 on the first of three machines, and `count` of length 1 on the second.
std::string ShortBatchesFrom(double start, int count) {
  v1::Schedule schedule;
  const auto add = [&](const char* machine, int position, double from, double length) {
    v1::Operation& operation = *schedule.add_batches()->add_operations();
    operation.set_stage(1);
    operation.set_machine_id(machine);
    operation.set_position(position);
    operation.set_start_time(from);
    operation.set_end_time(from + length);
  };
  add("S1-M1", 1, 0, 6000);
  for (int batch = 0; batch < count; ++batch) add("S1-M2", batch + 1, start + batch, 1);
  schedule.set_makespan(6000);
  return TimelineOf(MessageFrom<v1::Problem>(R"({"stages": [{"machineCount": 3}]})"), schedule, 28);
}

TEST(RenderTimeline, EveryBatchLeavesAMarkAndEveryMachineHasARow) {
  EXPECT_THAT(ShortBatchesFrom(0, 2), testing::StartsWith("S1-M1  ####################\n"
                                                          "S1-M2  #=..................\n"
                                                          "S1-M3  ....................\n"));
  EXPECT_THAT(ShortBatchesFrom(5999, 1), HasSubstr("S1-M2  ...................#\n"));
}

TEST(RenderTimeline, ACrowdOfShortBatchesStaysWhereItRuns) {
  EXPECT_THAT(ShortBatchesFrom(0, 50), HasSubstr("S1-M2  #=*.................\n"));
  EXPECT_THAT(ShortBatchesFrom(0, 50), HasSubstr("* several batches\n"));
}

// One batch, on the first machine of the last stage.
std::string TimelineOfStages(int stages, int machines) {
  v1::Problem problem;
  for (int stage = 0; stage < stages; ++stage) problem.add_stages()->set_machine_count(machines);
  problem.mutable_stages(stages - 1)->set_id("bake");
  return TimelineOf(
      problem,
      MessageFrom<v1::Schedule>(absl::StrCat(
          R"({"makespan": 9, "batches": [{"operations": [{"position": 1, "endTime": 9, "stage": )",
          stages, R"(, "machineId": "S)", stages, R"(-M1"}]}]})")),
      0);
}

TEST(RenderTimeline, NamesItsStagesIfThereAreMany) {
  EXPECT_THAT(TimelineOfStages(30, 2), HasSubstr("bake      S30-M1  ####################\n"
                                                 "          S30-M2  ....................\n"));
}

TEST(RenderTimeline, GivesEachStageALineIfTheMachinesAreTooMany) {
  EXPECT_THAT(TimelineOfStages(30, 3), HasSubstr("Stage 29  ....................\n"
                                                 "bake      --------------------\n"));
  EXPECT_EQ(TimelineOfStages(61, 1), "");
}

TEST(DispatchList, AddsTheFloorsColumnsAtItsEnd) {
  EXPECT_EQ(RenderDispatchList(SmallArea(), AreaResult().schedule()),
            "job_id,stage,machine_id,position,batch,start_time,end_time,size,family,"
            "clean_first,setup_time,wait,max_wait,overrun,due_time,tardiness,moved,"
            "step_id,start_reason,start_job_id\n"
            "A,1,WET,1,1,0,4,1,f,0,0,0,,0,50,,0,,,\n"
            "B,1,WET,2,2,8,12,1,f,0,0,1,,0,26,,0,,,\n"
            "A,2,OVEN,1,3,12,30,1,hot,1,2,8,5,3,50,,0,,job,B\n"
            "B,2,OVEN,1,3,12,30,1,hot,1,2,0,,2,26,4,0,,job,B\n"
            "A,3,CVD,1,4,30,40,1,f,0,0,0,,0,50,0,0,,,\n");
}

// Time 0 is 01:00 on 1 January 1970 here.
WallClock MinutesInParis() { return {.zone = absl::FixedTimeZone(3600)}; }

TEST(RenderTable, ShowsClockTimesAndUnits) {
  const WallClock hours = {.unit = absl::Hours(1), .zone = MinutesInParis().zone};
  const std::string table = RenderTable(SmallArea(), AreaResult(), {}, hours);
  EXPECT_THAT(table, HasSubstr("clean, set up  01 Jan 13:00  02 Jan 07:00"));
  EXPECT_THAT(table, HasSubstr("B    02 Jan 03:00  02 Jan 07:00   4.00 h  "));
  EXPECT_THAT(table, HasSubstr("Makespan 02 Jan 17:00 for"));
}

TEST(TimeFormat, RoundsToTheNearestMinute) {
  v1::Schedule schedule = AreaResult().schedule();
  schedule.set_makespan(600);
  const TimeFormat times(schedule, MinutesInParis());
  EXPECT_EQ(times.Moment(10.495), "01 Jan 01:10");
  EXPECT_EQ(times.Moment(59.5), "01 Jan 02:00");
}

TEST(RenderTable, ShowsSecondsWithinAnHour) {
  EXPECT_THAT(RenderTable(SmallArea(), AreaResult(), {}, MinutesInParis()),
              HasSubstr("01 Jan 01:12:00  01 Jan 01:30:00"));
}

TEST(DispatchList, HasClockTimes) {
  const std::string list =
      RenderDispatchList(SmallArea(), AreaResult().schedule(), MinutesInParis());
  EXPECT_THAT(list, HasSubstr(",moved,start_clock,end_clock,step_id,"));
  EXPECT_THAT(list, testing::EndsWith("A,3,CVD,1,4,30,40,1,f,0,0,0,,0,50,0,0,"
                                      "1970-01-01T01:30:00+01:00,1970-01-01T01:40:00+01:00,,,\n"));
}

TEST(Journeys, AMissThatIsOnlyRoundingIsNoMiss) {
  v1::Problem problem = SmallArea();
  problem.mutable_jobs(0)->set_due_time(40 - 1e-14);
  problem.mutable_jobs(0)->set_deadline(40 - 1e-6);
  const v1::SolveResponse result = AreaResult();
  const Journeys journeys(problem, result.schedule());
  EXPECT_EQ(journeys["A"].tardiness, 0);
  EXPECT_NEAR(journeys["A"].deadline_overrun, 1e-6, 1e-12);
}

// The steps of AreaResult that have moved since a plan with these batches at stage 2.
std::vector<std::string> MovedSince(const std::vector<std::vector<std::string>>& batches,
                                    const std::string& machine) {
  v1::Problem problem = SmallArea();
  for (const std::vector<std::string>& ids : batches) {
    v1::Batch& batch = *problem.mutable_previous_schedule()->add_batches();
    batch.mutable_job_ids()->Add(ids.begin(), ids.end());
    batch.add_operations()->set_stage(2);
    batch.mutable_operations(0)->set_machine_id(machine);
  }
  const v1::SolveResponse result = AreaResult();
  std::vector<std::string> moved;
  for (const Journey& journey : Journeys(problem, result.schedule())) {
    for (const Visit& visit : journey.visits) {
      if (visit.moved) moved.push_back(absl::StrCat(journey.job->id(), visit.operation->stage()));
    }
  }
  return moved;
}

TEST(Journeys, AStepMovesIfItsMachineOrItsMatesChange) {
  EXPECT_THAT(MovedSince({{"B", "A"}}, "OVEN"), ElementsAre());
  EXPECT_THAT(MovedSince({{"A", "B"}}, "SPARE"), ElementsAre("A2", "B2"));
  EXPECT_THAT(MovedSince({{"A"}, {"B"}}, "OVEN"), ElementsAre("A2", "B2"));
}

TEST(Journeys, JobsThatCameOrWentAreNoMates) {
  EXPECT_THAT(MovedSince({{"A", "gone"}}, "OVEN"), ElementsAre());
  EXPECT_THAT(MovedSince({{"A"}}, "SPARE"), ElementsAre("A2"));
}

}  // namespace
}  // namespace fabsched::client
