// The real CLI, with the service inside its own process.
#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <string>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "gmock/gmock.h"
#include "tests/e2e/cli_process.h"
#include "tests/server/support/eventually.h"

namespace fabsched::client {
namespace {

using absl::StrCat;
using testing::HasSubstr;

class Cli : public testing::Test {
 protected:
  static constexpr const char* kQuick = " --work-limit 2000 --threads 1 --time-limit 1m ";

  // Two jobs that fit one batch, which takes 3 at stage 1 and 4 at stage 2.
  std::string TwoJobs() const {
    return StrCat(files_.Write("two.csv", "Lot;P1;P2;Wafers;Owner\n007;2,5;4;2;x\n=b;3;1;3;y\n"),
                  " --machines 1,1 --capacity 6 ");
  }

  std::string Path(const std::string& name) const { return files_.path() / name; }

  server::ScratchFolder files_;
};

TEST_F(Cli, SolvesFromStandardInputInSilence) {
  CliProcess cli(StrCat("solve - --format json", kQuick, "<jobs100.json"));
  ASSERT_EQ(cli.Wait(), 0) << cli.err();
  EXPECT_EQ(cli.result().stop_reason(), v1::STOP_REASON_WORK_LIMIT);
  EXPECT_EQ(cli.err(), "");
}

TEST_F(Cli, TurnsASpreadsheetIntoADispatchList) {
  CliProcess cli(StrCat("solve - --format csv", kQuick, "<", TwoJobs()));
  ASSERT_EQ(cli.Wait(), 0) << cli.err();
  EXPECT_EQ(cli.out(),
            "job_id,stage,machine_id,position,batch,start_time,end_time,size,family\n"
            "007,1,S1-M1,1,1,0,3,2,\n'=b,1,S1-M1,1,1,0,3,3,\n"
            "007,2,S2-M1,1,1,3,7,2,\n'=b,2,S2-M1,1,1,3,7,3,\n");
  EXPECT_THAT(cli.err(), HasSubstr("standard input: ignored the column \"Owner\"\n"));
}

TEST_F(Cli, PrintsATableAndWritesAReport) {
  CliProcess cli(StrCat("solve lots.csv --shop shop.json --report ", Path("r.html"), kQuick));
  ASSERT_EQ(cli.Wait(), 0) << cli.err();
  EXPECT_THAT(cli.out(), HasSubstr("for 12 jobs in"));
  EXPECT_THAT(cli.err(), HasSubstr("first schedule\n"));
  EXPECT_THAT(server::TextOfFile(Path("r.html")), HasSubstr("L0417"));
}

TEST_F(Cli, StartsFromAStoredRunAndSaysWhatItRepaired) {
  CliProcess first(StrCat("solve jobs100.json --format jsonl", kQuick));
  ASSERT_EQ(first.Wait(), 0);
  EXPECT_TRUE(KeepPromises(first.responses()));
  const std::string run = files_.Write("run.jsonl", first.out());

  CliProcess again(StrCat("solve jobs100.json --format json --time-limit 0 --initial ", run));
  ASSERT_EQ(again.Wait(), 0);
  EXPECT_LE(again.result().schedule().makespan(), first.responses().back().schedule().makespan());
  EXPECT_EQ(again.err(), "");
  EXPECT_TRUE(EndsAs(StrCat("solve ", TwoJobs(), kQuick, "--initial ", run), 0, ": 007, =b\n"));
}

TEST_F(Cli, EvaluatesAStoredResult) {
  CliProcess cli("evaluate '" FABSCHED_STORED_FILES "'/0.1/{problem,result}.json --format json");
  ASSERT_EQ(cli.Wait(), 0) << cli.err();
  // F1 runs the started batch from 10 to 210, and then L3 at position 2.
  EXPECT_NEAR(cli.result().schedule().makespan(), 210 + 100.5 * std::pow(2, 0.125), 1e-9);
}

TEST_F(Cli, ABrokenRuleIsExitCode1) {
  const std::string plan = files_.Write("plan.json", R"({"batches": [{"jobIds": ["007"],
      "operations": [{"stage": 1, "machineId": "S1-M1", "position": 1},
                     {"stage": 2, "machineId": "\u001b[2J", "position": 1}]}]})");
  CliProcess cli(StrCat("evaluate ", TwoJobs(), plan));
  EXPECT_EQ(cli.Wait(), 1);
  EXPECT_THAT(cli.out(), testing::AllOf(HasSubstr("batch 1 "), HasSubstr("\"=b\""),
                                        testing::Not(HasSubstr("\x1b"))));
  EXPECT_TRUE(EndsAs(StrCat("evaluate --format json ", TwoJobs(), plan), 1, "2 violations"));
}

TEST_F(Cli, BadUsageIsExitCode2) {
  EXPECT_TRUE(EndsAs("", 2, "Subcommands:"));
  EXPECT_TRUE(EndsAs("solve", 2, "PROBLEM is required"));
  EXPECT_TRUE(EndsAs("solve jobs100.json --time-limit soon", 2, "\"soon\" is not a time"));
  EXPECT_TRUE(EndsAs("solve jobs100.json --algorithm best", 2, "one of eda-de, paper-eda-de"));
  EXPECT_TRUE(EndsAs("solve jobs100.json --elite-share 7", 2, "elite_share"));
  EXPECT_TRUE(EndsAs("solve jobs100.json --tls", 2, "--server"));
  EXPECT_TRUE(EndsAs("solve jobs100.json --shop shop.json", 2, "has stages of its own"));
  EXPECT_TRUE(EndsAs("solve lots.csv", 2, "needs a shop"));
  EXPECT_TRUE(EndsAs("solve lots.csv --shop jobs100.json", 2, "no \"jobs\""));
  EXPECT_TRUE(EndsAs("evaluate - -", 2, "only one file"));
  EXPECT_TRUE(EndsAs("generate --machines 2,2,2", 2, "one or two numbers"));
}

TEST_F(Cli, ReadsAnExportAndReplansOnTheSameClock) {
  const std::string flags = StrCat(
      files_.Write("export.txt", "LOT\tPIECES\tRUN\tDUE\n\x8e\x5f\t25\t1.500\t01/02/27 09:00\n"),
      " --machines 1 --capacity 25 --column size=PIECES --column stage1_time=RUN --encoding sjis"
      " --decimal-mark point --time-unit h --time-zone Asia/Tokyo --date-order mdy --rebatching"
      " --objective tardiness=2,moved-jobs --format json");
  CliProcess first(StrCat("solve ", flags, kQuick, "--now 2027-01-02T08:00"));
  ASSERT_EQ(first.Wait(), 0) << first.err();
  EXPECT_EQ(first.result().schedule().batches(0).job_ids(0), "酸");
  EXPECT_EQ(first.result().schedule().measures().cost(), 2 * 0.5);

  const std::string plan = files_.Write("plan.json", first.out());
  CliProcess later(
      StrCat("evaluate ", flags, " ", plan, " --previous ", plan, " --now 2027-01-02T10:00"));
  ASSERT_EQ(later.Wait(), 0) << later.err();
  EXPECT_EQ(later.result().schedule().makespan(), first.result().schedule().makespan() + 2);
}

TEST_F(Cli, RefusesBadFlagsForReadingAProblem) {
  const std::string solve = StrCat("solve ", TwoJobs());
  EXPECT_TRUE(EndsAs(solve + "--objective speed", 2, "makespan, flow-time, tardiness"));
  EXPECT_TRUE(EndsAs(solve + "--column priority=Owner", 2, "The fields are id, stageN_time"));
  EXPECT_TRUE(EndsAs(solve + "--now tomorrow", 2, "--now: \"tomorrow\" is neither"));
  EXPECT_TRUE(EndsAs(solve + "--time-zone Mars", 2, "not a time zone"));
  EXPECT_TRUE(EndsAs(solve + "--sheet 1", 2, "is not a workbook"));
}

TEST_F(Cli, TheServicesComplaintLeadsToTheLine) {
  EXPECT_TRUE(EndsAs("solve lots.csv --machines 1,2 --capacity 24", 2,
                     "lots.csv, line 6: jobs[4] (id \"L0430\"): size 25 exceeds"));
}

TEST_F(Cli, PointsOutFamiliesThatLookAlike) {
  const std::string csv = files_.Write("f.csv", "id,time,size,recipe\na,1,1,oxide\nb,1,1,Oxide\n");
  EXPECT_TRUE(EndsAs(StrCat("solve ", csv, " --machines 1 --capacity 2", kQuick), 0,
                     "the families \"oxide\" and \"Oxide\" look alike"));
}

TEST_F(Cli, GeneratesTheBundledProblem) {
  CliProcess cli("generate --seed 1");
  EXPECT_EQ(cli.Wait(), 0);
  EXPECT_EQ(cli.out(), server::TextOfFile(FABSCHED_EXAMPLES "/jobs100.json"));
}

TEST_F(Cli, ChecksTheReportBeforeTheSearch) {
  const std::string solve = "solve jobs100.json --time-limit 10m --report ";
  EXPECT_TRUE(EndsAs(solve + Path("no/such.html"), 2, "cannot write the report"));
  EXPECT_TRUE(EndsAs(solve + Path(""), 2, "Is a directory"));
  EXPECT_TRUE(EndsAs(StrCat("solve ", TwoJobs(), "--report ", Path("two.csv")), 2, "overwrite"));
  EXPECT_TRUE(EndsAs(StrCat(solve, Path("r.html"), " --threads -1"), 2, "threads"));
  EXPECT_FALSE(std::filesystem::exists(Path("r.html")));
}

TEST_F(Cli, StopsWhenItsOutputIsLost) {
  const std::string solve = "solve jobs100.json --time-limit 10m ";
  EXPECT_TRUE(EndsAs(solve + "--format jsonl > >(head -1 >/dev/null)", 0, ""));
  EXPECT_TRUE(EndsAs(solve + "> >(true)", 0, ""));
  EXPECT_TRUE(EndsAs(solve + "--format jsonl >/dev/full", 2, "No space left"));
  EXPECT_TRUE(EndsAs(solve + ">&-", 2, "standard output is closed"));
}

TEST_F(Cli, ShowsALiveLineAndPrintsTheBestOnCtrlC) {
  const int terminal = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
  ASSERT_TRUE(terminal >= 0 && unlockpt(terminal) == 0);
  CliProcess cli(StrCat("solve jobs100.json --time-limit 10m --format json 2>", ptsname(terminal)));
  std::string screen;
  const auto shows = [&](const char* text) {
    return server::Eventually([&] {
      std::array<char, 4096> bytes{};
      screen.append(bytes.data(), std::max<ssize_t>(0, read(terminal, bytes.data(), bytes.size())));
      return absl::StrContains(screen, text);
    });
  };
  EXPECT_TRUE(shows("generation") && shows("\r\x1b[K")) << screen;
  cli.Signal(SIGINT);
  EXPECT_TRUE(shows("\r\x1b[Kfabsched: interrupted")) << screen;
  EXPECT_EQ(cli.Wait(), 0);
  EXPECT_GT(cli.result().schedule().batches_size(), 0);
  close(terminal);
}

}  // namespace
}  // namespace fabsched::client
