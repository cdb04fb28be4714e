#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "client/durations.h"
#include "client/output/dispatch_list.h"
#include "client/output/progress.h"
#include "client/output/schedule_table.h"
#include "client/text/utf8.h"
#include "tests/client/matchers.h"

namespace fabsched::client {
namespace {

using testing::HasSubstr;
using testing::Not;

v1::Problem ThreeLots() {
  return MessageFrom<v1::Problem>(R"({
    "stages": [{"id": "wet", "capacity": 6, "machines": [{"id": "W"}]},
               {"capacity": 6, "machines": [{"id": "F"}]}],
    "jobs": [{"id": "007", "size": 2, "family": "炉"}, {"id": "b", "size": 3, "family": "炉"},
             {"id": "c", "size": 1}]})");
}

v1::SolveResponse TwoBatches() {
  return MessageFrom<v1::SolveResponse>(R"({"lowerBound": 15, "gap": 0.25, "schedule": {
    "makespan": 20, "batches": [
      {"jobIds": ["007", "b"], "operations": [
        {"stage": 1, "machineId": "W", "position": 1, "endTime": 0.30000000000000004},
        {"stage": 2, "machineId": "F", "position": 2, "startTime": 10, "endTime": 20}]},
      {"jobIds": ["c"], "operations": [
        {"stage": 2, "machineId": "F", "position": 1, "startTime": 5, "endTime": 10}]}]}})");
}

TEST(RenderTable, LinesUpTheBatches) {
  EXPECT_THAT(RenderTable(ThreeLots(), TwoBatches(), {}),
              testing::StartsWith(
                  "       Stage 1: wet            Stage 2\n"
                  "Batch  Machine    Start   End  Machine  Start    End  Size  Family  Jobs\n"
                  "    1  W           0.00  0.30  F        10.00  20.00     5  炉      007, b\n"
                  "    2  (started)               F         5.00  10.00     1          c\n"));
}

TEST(RenderTable, EndsWithATimelineAndASummary) {
  EXPECT_THAT(RenderTable(ThreeLots(), TwoBatches(), {.columns = 44}),
              testing::EndsWith(
                  "W  #.......................................\n"
                  "F  ..........##########====================\n"
                  "   0.00                               20.00\n"
                  "\n"
                  "Makespan 20.00 for 3 jobs in 2 batches. Lower bound 15.00, gap 25.00%.\n"));
}

TEST(RenderTable, FitsAWideBatchIntoTheTerminal) {
  v1::SolveResponse result = TwoBatches();
  for (int job = 0; job < 60; ++job)
    result.mutable_schedule()->mutable_batches(0)->add_job_ids("L123");
  for (const int columns : {72, 80, 90, 120}) {
    const std::string table = RenderTable(ThreeLots(), result, {.columns = columns});
    for (const absl::string_view line : absl::StrSplit(table, '\n')) {
      EXPECT_LE(DisplayWidth(line), columns) << line;
    }
  }
}

TEST(RenderTable, ShowsControlCharactersAsText) {
  v1::Problem problem = ThreeLots();
  v1::SolveResponse result = TwoBatches();
  problem.mutable_stages(0)->set_id("\x1b[1m");
  problem.mutable_jobs(2)->set_family("\x1b[2m");
  v1::Batch& batch = *result.mutable_schedule()->mutable_batches(0);
  batch.set_job_ids(0, "\x1b[3m");
  batch.mutable_operations(0)->set_machine_id("\x1b[4m");
  EXPECT_THAT(RenderTable(problem, result, {}), Not(HasSubstr("\x1b")));
  EXPECT_THAT(RenderTable(problem, result, {}), HasSubstr("\\u001b[3m"));
  EXPECT_THAT(RenderDispatchList(problem, result.schedule()), Not(HasSubstr("\x1b")));
}

TEST(RenderTable, NoJobsIsJustTheSummary) {
  EXPECT_THAT(RenderTable({}, {}, {}),
              testing::StartsWith("Makespan 0.00 for 0 jobs in 0 batches"));
}

TEST(DispatchList, HasARowForEachJobAndStageInFullPrecision) {
  EXPECT_EQ(RenderDispatchList(ThreeLots(), TwoBatches().schedule()),
            "job_id,stage,machine_id,position,batch,start_time,end_time,size,family\n"
            "007,1,W,1,1,0,0.30000000000000004,2,炉\n"
            "b,1,W,1,1,0,0.30000000000000004,3,炉\n"
            "c,2,F,1,2,5,10,1,\n"
            "007,2,F,2,1,10,20,2,炉\n"
            "b,2,F,2,1,10,20,3,炉\n");
}

TEST(DispatchList, NoTextRunsAsAFormula) {
  const std::vector<std::pair<std::string, std::string>> cells = {
      {"=1+1", "'=1+1"},     {"+1", "'+1"},
      {"-1", "'-1"},         {"@A1", "'@A1"},
      {"＝1", "'＝1"},       {" =1", "\"' =1\""},
      {"\t=1", "\\u0009=1"}, {"a;=1;", "\"a;'=1;\""},
      {"L-1", "L-1"},        {"=A(\"x\",1)", "\"'=A(\"\"x\"\",1)\""}};
  for (const auto& [text, cell] : cells) {
    v1::Problem problem;
    problem.add_jobs()->set_id(text);
    problem.mutable_jobs(0)->set_family(text);
    v1::Schedule schedule;
    schedule.add_batches()->add_job_ids(text);
    schedule.mutable_batches(0)->add_operations()->set_machine_id(text);
    EXPECT_THAT(
        RenderDispatchList(problem, schedule),
        testing::EndsWith(absl::StrCat("\n", cell, ",0,", cell, ",0,1,0,0,0,", cell, "\n")));
  }
}

v1::SolveResponse ResponseAt(double seconds, double makespan) {
  v1::SolveResponse response;
  response.mutable_schedule()->set_makespan(makespan);
  *response.mutable_progress()->mutable_elapsed() = ToProto(absl::Seconds(seconds));
  return response;
}

TEST(ProgressView, WritesAFewPlainLinesToALog) {
  ProgressView view({}, std::nullopt, {});
  std::string log;
  for (int step = 0; step < 200; ++step) {
    log += view.Update(ResponseAt(0.001 + 0.05 * step, 500 - step));
    log += view.Tick(0.05 * step);
  }
  EXPECT_THAT(log, testing::StartsWith(
                       "   0.001 s  makespan 500.00  bound 0.00  gap 0.00%  first schedule\n"));
  EXPECT_EQ(std::ranges::count(log, '\n'), 6) << log;
  EXPECT_EQ(log.find_first_of("\r\x1b"), std::string::npos);
}

TEST(ProgressView, FollowsOverrunAndCostThoughTheMakespanRises) {
  ProgressView view(MessageFrom<v1::Problem>(R"({"objective": {"tardiness": 1}})"), std::nullopt,
                    {});
  const auto line = [&](double seconds, double makespan, double overrun, double cost) {
    v1::SolveResponse response = ResponseAt(seconds, makespan);
    response.mutable_schedule()->mutable_measures()->set_overrun(overrun);
    response.mutable_schedule()->mutable_measures()->set_cost(cost);
    response.set_cost_lower_bound(30);
    return view.Update(response);
  };
  EXPECT_THAT(line(1, 500, 7, 40), HasSubstr("s  overrun 7.00  cost 40.00  bound 30.00  gap"));
  EXPECT_THAT(line(10, 510, 0, 60), HasSubstr("s  cost 60.00  bound 30.00  gap"));
  EXPECT_EQ(line(100, 490, 0, 60), "");
}

TEST(ProgressView, KeepsALiveLineWithinATerminal) {
  ProgressView view({}, std::nullopt, {.terminal = true, .columns = 28});
  EXPECT_EQ(view.Tick(0), "");
  view.Update(ResponseAt(1, 500));
  EXPECT_EQ(view.Tick(1.01), "");
  EXPECT_EQ(view.Tick(2), "\r\x1b[K   2.000 s  makespan 500.00");
  EXPECT_EQ(view.Erase(), "\r\x1b[K");
  EXPECT_EQ(view.Erase(), "");
}

}  // namespace
}  // namespace fabsched::client
