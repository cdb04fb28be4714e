// Re-entrant routes through the real CLI.
#include <string>

#include "absl/strings/str_cat.h"
#include "gmock/gmock.h"
#include "tests/e2e/cli_process.h"

namespace fabsched::client {
namespace {

using testing::HasSubstr;

// L1 is cleaned from 100, and so starts its oxide 5 too late. Its anneal is short and waits until
// 400, which is 180 after the oxide where 120 are allowed. The second clean is held until 350.
constexpr const char* kRouteProblem = FABSCHED_STORED_FILES "/0.3/problem.json ";
constexpr const char* kRoutePlan = "../../tests/e2e/cases/route_plan.json ";

class RouteCli : public testing::Test {
 protected:
  static constexpr const char* kQuickly = " --work-limit 2000 --threads 1 --time-limit 1m ";

  static std::string OutputOf(const std::string& arguments) {
    CliProcess cli(arguments);
    EXPECT_EQ(cli.Wait(), 0) << cli.err();
    return cli.out();
  }

  server::ScratchFolder files_;
};

TEST_F(RouteCli, TheTableNamesStepsEveryKindOfMissAndSkippedJobs) {
  const std::string table = OutputOf(absl::StrCat("evaluate ", kRouteProblem, kRoutePlan));
  EXPECT_THAT(
      table,
      HasSubstr(
          "    1  F1       400.00  460.00    25  short (under 75)  anneal  L1 (anneal)\n"
          "    2  F2       120.00  220.00    50                    oxide   L2, L1 (oxide)\n"));
  EXPECT_THAT(table, HasSubstr("L1   From oxide to anneal   120.00   180.00    60.00\n"
                               "L1   Start of oxide         115.00   120.00     5.00\n"
                               "\n"
                               "Skipped 1 job: \"ODD\".\n"
                               "Overrun 65.00, which is priced into the cost.\n"
                               "Cost 1510.00."));
  EXPECT_THAT(table, HasSubstr("for 2 jobs in 4 batches"));
  EXPECT_THAT(table, HasSubstr("weighted overrun 130.00, missed limits 4 by weight."));
}

TEST_F(RouteCli, TheDispatchListTellsTwoVisitsApart) {
  const std::string previous = files_.Write("previous.json", R"({"batches": [
      {"jobIds": ["L1"], "stepIds": ["oxide"], "operations": [{"stage": 2, "machineId": "F2"}]},
      {"jobIds": ["L1"], "stepIds": ["anneal"], "operations": [{"stage": 2, "machineId": "F2"}]}]})");
  EXPECT_EQ(OutputOf(absl::StrCat("evaluate ", kRouteProblem, kRoutePlan,
                                  "--format csv --previous ", previous)),
            "job_id,stage,machine_id,position,batch,start_time,end_time,size,family,clean_first,"
            "setup_time,wait,max_wait,overrun,due_time,tardiness,moved,step_id,start_reason,"
            "start_job_id\n"
            "L1,1,WET,1,4,100,120,25,,0,0,120,,0,,,0,clean,machine,\n"
            "L1,1,WET,2,3,350,360,25,,0,0,130,,0,,,0,reclean,limit,L1\n"
            "L2,2,F2,1,2,120,220,25,oxide,0,0,10,,0,,,0,,job,L1\n"
            "L1,2,F2,1,2,120,220,25,oxide,0,0,0,,5,,,0,oxide,job,L1\n"
            "L1,2,F1,1,1,400,460,25,anneal,0,0,40,40,60,,,1,anneal,min_size,\n");
}

TEST_F(RouteCli, ASkippedRowOfATableIsShownWithItsLine) {
  const std::string table = files_.Write("lots.csv", "id,size,time\nA,1,5\nB,9,5\n");
  EXPECT_TRUE(
      EndsAs(absl::StrCat("solve ", table,
                          " --machines 1 --capacity 2 --skip-bad-jobs --format csv", kQuickly),
             0, R"(lots.csv, line 3: jobs[1] (id "B"): size 9 exceeds)"));
}

TEST_F(RouteCli, AGeneratedProblemsResultIsAPlanToEvaluateFollowAndStartFrom) {
  const std::string problem =
      files_.Write("route.json", OutputOf("generate --kind route --jobs 40"));
  CliProcess first(absl::StrCat("solve ", problem, kQuickly, "--format json"));
  ASSERT_EQ(first.Wait(), 0) << first.err();
  EXPECT_EQ(first.err(), "");
  const std::string plan = files_.Write("plan.json", first.out());
  for (const std::string& command :
       {absl::StrCat("evaluate ", problem, " ", plan, " --previous "),
        absl::StrCat("solve ", problem, " --time-limit 0 --initial "),
        absl::StrCat("solve ", problem, " --time-limit 0 --previous ")}) {
    CliProcess next(absl::StrCat(command, plan, " --format json"));
    ASSERT_EQ(next.Wait(), 0) << next.err();
    EXPECT_EQ(next.err(), "") << command;
    EXPECT_LE(next.result().schedule().measures().cost(),
              first.result().schedule().measures().cost());
    EXPECT_EQ(next.result().schedule().measures().moved_jobs(), 0);
  }
}

}  // namespace
}  // namespace fabsched::client
