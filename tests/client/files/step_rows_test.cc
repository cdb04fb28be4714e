#include <algorithm>
#include <random>
#include <string>
#include <vector>

#include "absl/strings/str_join.h"
#include "tests/client/files/reading.h"

namespace fabsched::client {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

Reading ReadRoutes(const std::string& csv, ReadOptions options = {}) {
  options.shop = {FABSCHED_STORED_FILES "/0.3/shop.json"};  // Its stages are wet and furnace.
  return ReadBytes(csv, options);
}

TEST(StepRows, InAnyOrderGiveTheRoutesThatWereWritten) {
  std::mt19937 engine(1);
  for (int trial = 0; trial < 100; ++trial) {
    std::map<std::string, std::string> written;
    std::vector<std::string> rows;
    // Small numbers and ids that are words make many a row look like a total.
    for (const char* id : {"alpha", "beta", "gamma", "HOT"}) {
      v1::Job job;
      job.set_id(id);
      job.set_size(1 + engine() % 3);
      for (int number = 5, last = 5 + engine() % 20; number <= last; number += 5) {
        v1::Step& step = *job.add_steps();
        step.set_id(absl::StrCat(number));
        step.set_stage(1 + engine() % 30);
        step.set_time(1 + engine() % 3);
        rows.push_back(
            absl::StrJoin(std::tuple(id, job.size(), number, step.stage(), step.time()), ","));
      }
      written[id] = job.ShortDebugString();
    }
    std::ranges::shuffle(rows, engine);
    const std::string csv = "lot,size,step,stage,time\n" + absl::StrJoin(rows, "\n");
    const Reading reading = Read(csv, {.rebatching = true}, /*stages=*/30);
    std::map<std::string, std::string> read;
    for (const v1::Job& job : reading.file.problem.jobs()) read[job.id()] = job.ShortDebugString();
    ASSERT_EQ(read, written) << csv << reading.status;
  }
}

TEST(StepRows, WithNamesStayAsListedAndMayStateTheLotOnce) {
  EXPECT_EQ(ReadRoutes("Lot,Qty,Recipe,Operation,Work center,Duration\n"
                       "A,25,ox,wash,WET,5\n,,,grow,Furnace,9\n,,,dry,1,5\nTotal,25,,,,19")
                .jobs(),
            "id: \"A\" size: 25 family: \"ox\" steps { stage: 1 time: 5 id: \"wash\" } steps { "
            "stage: 2 time: 9 id: \"grow\" } steps { stage: 1 time: 5 id: \"dry\" }\n");
}

TEST(StepRows, HaveTheirOwnFamiliesAndRates) {
  EXPECT_EQ(ReadRoutes("id,size,stage,time,family,wear\nA,5,1,5,sc1,\nA,5,2,9,,0.1").jobs(),
            "id: \"A\" size: 5 steps { stage: 1 time: 5 family: \"sc1\" deterioration_rate: 0 } "
            "steps { stage: 2 time: 9 family: \"\" deterioration_rate: 0.1 }\n");
}

TEST(StepRows, WithoutRebatchingHaveNoIds) {
  EXPECT_EQ(Read("id,size,step,stage,time\nA,5,20,2,9\nA,5,10,1,4", {}, 2).jobs(),
            "id: \"A\" size: 5 steps { stage: 1 time: 4 } steps { stage: 2 time: 9 }\n");
  EXPECT_THAT(Read("id,size,step,time\nA,5,1,9\nA,5,2,4").status,
              IsBadInput("visits stage 1 twice, which needs --rebatching"));
}

TEST(StepRows, FaultsNameTheirCells) {
  const auto fault = [](const std::string& row) {
    return ReadRoutes("id,size,step,stage,time,max_wait,machines\nA,5,1,1,5\n" + row).status;
  };
  EXPECT_THAT(fault("A,6,2,2,5"),
              IsBadInput("line 3, column 2 (\"size\"): \"6\" differs from line 2"));
  EXPECT_THAT(fault("A,5,2,3,5"), IsBadInput("1 to 2, or one of the ids \"wet\", \"furnace\""));
  EXPECT_THAT(fault("A,5,2,,5"), IsBadInput("every step needs its stage"));
  EXPECT_THAT(fault("A,5,,2,5"), IsBadInput("every step needs its step"));
  EXPECT_THAT(fault("A,5,2,2,"), IsBadInput("every step needs its time"));
  EXPECT_THAT(fault(",,2"), IsBadInput("every step needs its time"));
  EXPECT_THAT(fault(",5,2,2,5"), IsBadInput("every job needs its id"));
  EXPECT_THAT(fault("A,5,2,2,5,soon"), IsBadInput("\"soon\" is not a number"));
  EXPECT_THAT(fault("A,5,2,2,5,,WET"), IsBadInput("stage 2 has no machine \"WET\""));
  EXPECT_THAT(ReadRoutes("id,size,stage,time\nA,5,1,5\nA,5,1,5").status,
              IsBadInput("a name for each step"));
  EXPECT_THAT(ReadRoutes("id,size,step,time\nA,5,1,5").status, IsBadInput("no column for stage"));
  EXPECT_THAT(ReadRoutes("id,size,seq,operation,stage,time\nA,5,1,a,1,5").status,
              IsBadInput("both give step"));
}

TEST(StepRows, LendTheirLinesToTheServicesFaults) {
  const Reading read = ReadRoutes("id,size,step,stage,time\nA,5,2,2,-1\nA,5,1,1,5");
  EXPECT_EQ(
      read.file.WithJobLines("jobs[0] (id \"steps[0]\"): steps[1].time\njobs[0]: size"),
      "f.csv, line 2: jobs[0] (id \"steps[0]\"): steps[1].time\nf.csv, line 3: jobs[0]: size");
}

TEST(StepRows, AreNotSeenInATableThatCanBeReadAsJobs) {
  const std::string lots =
      "Lot,Qty,Step,Stage,Time,Max wait\nL1,5,10,DIFF,4,1\nSubtotal,5,10,,4\n"
      "L2,6,20,DIFF,7,1\nSubtotal,6,20,,7";
  EXPECT_EQ(Read(lots).jobs(),
            "id: \"L1\" stage_times: 4 size: 5\nid: \"L2\" stage_times: 7 size: 6\n");
  EXPECT_THAT(Read(lots).notes, HasSubstr("add --column 'step=#3'"));
  EXPECT_EQ(Read("id,size,stage,p1,p2\nA,5,2,3,4", {}, 2).jobs(),
            "id: \"A\" stage_times: 3 stage_times: 4 size: 5\n");
  EXPECT_EQ(Read("id,size,step,RUN,max_wait\nA,5,x,3,4",
                 {.rebatching = true,
                  .columns = {{*JobFieldNamed("step"), "#3"}, {*JobFieldNamed("time"), "RUN"}}})
                .jobs(),
            "id: \"A\" size: 5 steps { stage: 1 time: 3 max_wait: 4 id: \"x\" }\n");
}

TEST(SkipBadJobs, LeavesOfABadJobOnlyItsIdAndExplainsIt) {
  const Reading read = ReadRoutes("id,size,stage,time\nA,5,1,5\nB,5,1,5\nB,5,2,#N/A\nC,5,1,5,x",
                                  {.skip_bad_jobs = true});
  EXPECT_EQ(read.jobs(), "id: \"A\" size: 5 steps { stage: 1 time: 5 }\nid: \"B\"\nid: \"C\"\n");
  auto response = MessageFrom<v1::SolveResponse>(R"({"skippedJobs": [
      {"description": "jobs[0]: too big"}, {"description": "jobs[1]: size 0"}, {}]})");
  read.file.ExplainUnreadJobs(*response.mutable_skipped_jobs());
  EXPECT_EQ(response.skipped_jobs(0).description(), "jobs[0]: too big");
  EXPECT_THAT(response.skipped_jobs(1).description(), HasSubstr("f.csv, line 4, column 4"));
}

TEST(SkipBadJobs, StillRefusesAFaultOfTheWholeFile) {
  const ReadOptions skipping = {.rebatching = true, .skip_bad_jobs = true};
  const absl::Status status = Read("id;size;time\nA;x;1\nB;1;1,234", skipping).status;
  EXPECT_THAT(status, IsBadInput("--decimal-mark"));
  EXPECT_THAT(status, Not(IsBadInput("line 2")));
  EXPECT_THAT(Read("id,size,time,release\nA,1,1,01/02/2027", skipping).status,
              IsBadInput("--date-order"));
  EXPECT_THAT(Read("id,size,p1,p2\nA,1,1,1", skipping).status, IsBadInput("only 1 stage"));
  EXPECT_THAT(Read("id,size,stage,time\nA,1,1,1\n#N/A,1,2,1", skipping, 2).status,
              IsBadInput("line 3, column 1"));
  EXPECT_THAT(Read("id,size,time\n,1,1\nA,,1\nB,1,1", skipping).file.job_lines,
              ElementsAre(2, 3, 4));
}

}  // namespace
}  // namespace fabsched::client
