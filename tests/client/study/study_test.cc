// The experiments against made-up servers, whose answers make every table easy to work out.

#include "client/study/study.h"

#include <algorithm>
#include <atomic>
#include <latch>
#include <sstream>
#include <string>
#include <vector>

#include "client/study/progress_bar.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace fabsched::client::study {
namespace {

using ::testing::HasSubstr;

v1::SolveResponse Answer(double makespan, v1::StopReason reason = v1::STOP_REASON_WORK_LIMIT) {
  v1::SolveResponse response;
  response.mutable_schedule()->set_makespan(makespan);
  response.set_lower_bound(40);
  response.mutable_progress()->mutable_elapsed()->set_nanos(250'000'000);
  response.set_stop_reason(reason);
  return response;
}

// Two runs of everything, and a comparison on 30 jobs.
template <typename Server>
Findings StudyOf(const std::string& experiment, Server server, int concurrency = 1) {
  return RunStudy(
      {experiment}, {.runs = 2, .job_counts = {30}}, concurrency,
      [&](const v1::SolveRequest& request, const std::stop_token&) { return server(request); },
      [](int, int) { return true; });
}

std::string CsvOf(const Findings& findings, const std::string& name) {
  const auto table = std::ranges::find(findings.tables, name, &Table::name);
  return table == findings.tables.end() ? "" : ToCsv(*table);
}

TEST(Study, ComparesByBestMeanRpdGapTimeAndTTest) {
  const auto server = [](const v1::SolveRequest& request) {
    const v1::SolveOptions& options = request.options();
    if (options.algorithm() == v1::ALGORITHM_EDA_DE) return Answer(50);
    if (options.algorithm() != v1::ALGORITHM_PAPER_PSO) return Answer(100);
    return Answer(options.seed() == 1 ? 120 : 121);
  };
  const Findings findings = StudyOf("compare", server, /*concurrency=*/3);
  ASSERT_TRUE(findings.status.ok());
  EXPECT_EQ(CsvOf(findings, "compare_summary"),
            "algorithm,best,mean,rpd_percent,paper_rpd_percent,gap_percent,seconds,won,lost\n"
            "paper-eda-de,100,100,100,0,150,0.25,0,0\n"
            "paper-eda,100,100,100,0,150,0.25,0,0\n"
            "paper-de,100,100,100,0,150,0.25,0,0\n"
            "paper-cuckoo,100,100,100,0,150,0.25,0,0\n"
            "paper-pso,120,120.5,141,20.5,201.25,0.25,0,4\n"
            "paper-vns,100,100,100,0,150,0.25,0,0\n"
            "eda-de,50,50,0,-50,25,0.25,4,0\n");
  EXPECT_THAT(CsvOf(findings, "compare"), HasSubstr("\n30,3,2,eda-de,0,-1,50,50,0,-50,25,0.25\n"));
  EXPECT_THAT(CsvOf(findings, "compare_runs"), HasSubstr("\n30,2,3,3023,paper-pso,2,121,40,0.25,"));
}

TEST(Study, TakesEachPointOfACurveFromARunOfThatLength) {
  const Findings findings = StudyOf("compare", [](const v1::SolveRequest& request) {
    return Answer(1000 - static_cast<double>(request.options().generation_limit()));
  });
  EXPECT_THAT(CsvOf(findings, "convergence"),
              HasSubstr("30,3,3,paper-de,0,2,1000\n30,3,3,paper-de,1,2,999\n"));
  EXPECT_THAT(CsvOf(findings, "convergence"), HasSubstr("30,3,3,paper-vns,250,2,750\n"));
}

TEST(Study, ComparesTheRulesOnNarrowProblems) {
  const Findings findings = StudyOf("rules", [](const v1::SolveRequest& request) {
    for (const v1::Job& job : request.problem().jobs()) {
      EXPECT_THAT(job.stage_times(), testing::Each(testing::DoubleNear(1.5, 0.5)));
      EXPECT_THAT(job.size(), testing::AnyOf(1, 2));
    }
    return Answer(request.options().sequencing_rule() == v1::SEQUENCING_RULE_LNPT ? 80 : 100);
  });
  EXPECT_EQ(CsvOf(findings, "rules_summary"),
            "rule,best,mean,rpd_percent,won\n"
            "johnson,100,100,25,0\nlnpt,80,80,0,12\nsnpt,100,100,25,0\n");
}

TEST(Study, TracesEachParametersEffectBackToIt) {
  const Findings findings = StudyOf("taguchi", [](const v1::SolveRequest& request) {
    const v1::EdaDeParameters& asked = request.options().eda_de();
    return Answer(asked.population_size() + 10 * asked.elite_share() + 20 * asked.learning_rate() +
                  100 * asked.mutation_factor() + 50 * asked.crossover_rate());
  });
  EXPECT_THAT(CsvOf(findings, "taguchi_response"),
              HasSubstr("population_size,250,127.5,167.5,207.5,247.5,120,1\n"
                        "elite_share,250,186,187,188,189,3,5\n"
                        "learning_rate,250,184.5,186.5,188.5,190.5,6,4\n"
                        "mutation_factor,250,157.5,177.5,197.5,217.5,60,2\n"
                        "crossover_rate,250,172.5,182.5,192.5,202.5,30,3\n"));
}

TEST(Study, RepeatsARunThatAShutdownCutShort) {
  int calls = 0;
  const Findings findings = StudyOf("rules", [&](const v1::SolveRequest&) {
    return ++calls % 2 == 1 ? Answer(999, v1::STOP_REASON_SERVER_SHUTDOWN) : Answer(10);
  });
  EXPECT_TRUE(findings.status.ok());
  EXPECT_THAT(CsvOf(findings, "rules_summary"), HasSubstr("snpt,10,10,0,12\n"));
}

TEST(Study, RefusesARunThatTheServersTimeLimitCutShort) {
  const Findings findings =
      StudyOf("rules", [](const auto&) { return Answer(10, v1::STOP_REASON_TIME_LIMIT); });
  EXPECT_THAT(std::string(findings.status.message()), HasSubstr("time limit"));
  EXPECT_TRUE(findings.tables.empty());
}

TEST(Study, KeepsTheFinishedProblemsWhenTheServerFails) {
  int calls = 0;
  const Findings findings = StudyOf("rules", [&](const auto&) -> absl::StatusOr<v1::SolveResponse> {
    if (++calls > 14) return absl::UnavailableError("gone");  // In the third problem, of six runs.
    return Answer(10);
  });
  EXPECT_EQ(findings.status, absl::UnavailableError("gone"));
  EXPECT_THAT(CsvOf(findings, "rules_summary"), HasSubstr("snpt,10,10,0,2\n"));
  EXPECT_THAT(CsvOf(findings, "settings"), testing::EndsWith(",10\n"));
}

TEST(Study, AnInterruptCancelsAllTheCallsInFlight) {
  std::atomic<int> in_flight = 0;
  const auto hang = [&](const v1::SolveRequest&, const std::stop_token& stop) {
    std::latch cancelled(1);
    const std::stop_callback on_stop(stop, [&] { cancelled.count_down(); });
    ++in_flight;
    cancelled.wait();
    return absl::UnavailableError("the call failed with CANCELLED");
  };
  const Findings findings = RunStudy({}, {}, 4, hang, [&](int, int) { return in_flight < 4; });
  EXPECT_TRUE(absl::IsCancelled(findings.status));
  EXPECT_EQ(in_flight, 4);
}

TEST(Table, LinesUpForATerminal) {
  EXPECT_EQ(ToText({"name", {"rule", "mean", "won"}, {{"johnson", 12.5, 3}}, "Rules"}),
            "Rules\n"
            "rule       mean  won\n"
            "johnson  12.500    3\n");
}

TEST(ProgressBar, WritesALogOnlyOneLineATenth) {
  std::ostringstream log;
  ProgressBar bar(log, /*terminal=*/false);
  for (const int finished : {1, 50, 51}) bar.Show(finished, 100, absl::Seconds(3));
  bar.Clear();
  EXPECT_EQ(log.str(), "[############............]  50%  50 of 100 runs  3 s\n");
}

}  // namespace
}  // namespace fabsched::client::study
