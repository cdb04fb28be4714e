#include <unistd.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <iostream>
#include <memory>
#include <thread>

#include "absl/strings/str_cat.h"
#include "absl/time/clock.h"
#include "client/commands/flag_types.h"
#include "client/commands/flags.h"
#include "client/commands/interrupt.h"
#include "client/connection/connection_flags.h"
#include "client/output/console.h"
#include "client/status_macros.h"
#include "client/study/output.h"
#include "client/study/progress_bar.h"
#include "client/study/remote_solve.h"
#include "client/study/study.h"

namespace fabsched::client {
namespace study {
namespace {

constexpr int kQuickRuns = 5;
constexpr int kMaxRuns = 1'000;
constexpr int kMaxStudyJobs = 1'000;
constexpr int kMaxStudySeed = 1'000'000;
constexpr int kMaxConcurrency = 256;

struct StudyFlags {
  std::vector<std::string> experiments;
  Settings settings;
  std::string folder = "fabsched-study";
  int concurrency =
      std::clamp(static_cast<int>(std::thread::hardware_concurrency()), 1, kMaxConcurrency);
  ConnectionOptions connection;
};

Findings RunWithProgress(const StudyFlags& flags, Connection& connection) {
  CatchInterrupts();
  ProgressBar bar(std::cerr, DisplayOf(STDERR_FILENO).terminal);
  const absl::Time start = absl::Now();
  Findings findings = RunStudy(flags.experiments, flags.settings, flags.concurrency,
                               SolveThrough(connection), [&](int finished, int total) {
                                 bar.Show(finished, total, absl::Now() - start);
                                 return !Interrupted();
                               });
  bar.Clear();
  return findings;
}

absl::Status Publish(const std::vector<Table>& tables, const std::filesystem::path& folder) {
  FABSCHED_RETURN_IF_ERROR(WriteFiles(tables, folder));
  WriteMessage(absl::StrCat("wrote ", (folder / kPageName).string(), ", and CSV files beside it"));
  for (const Table& table : tables) {
    if (table.headline.empty()) continue;
    const absl::Status status = WriteResult(ToText(table) + '\n');
    if (!status.ok() && !absl::IsCancelled(status)) return status;
  }
  return absl::OkStatus();
}

absl::Status RunStudyCommand(const StudyFlags& flags) {
  FABSCHED_ASSIGN_OR_RETURN(const auto connection, Connection::Open(flags.connection));
  FABSCHED_RETURN_IF_ERROR(connection->NextChannel().status());
  FABSCHED_RETURN_IF_ERROR(PrepareFolder(flags.folder));
  const auto [tables, status] = RunWithProgress(flags, *connection);
  if (!status.ok()) {
    WriteMessage(tables.empty() ? "stopped before any problem was finished, so nothing is written"
                                : "stopped early; unfinished problems are left out");
  }
  if (!tables.empty()) {
    FABSCHED_RETURN_IF_ERROR(Publish(tables, flags.folder));
  }
  return absl::IsCancelled(status) ? absl::OkStatus() : status;
}

void AddStudyFlags(CLI::App& command, StudyFlags& flags) {
  command
      .add_option("experiments", flags.experiments,
                  "compare: the algorithms; rules: the job orders; taguchi: the parameters. "
                  "Without any, all three")
      ->check(CLI::IsMember(ExperimentNames()))
      ->type_name("");
  AddPathFlag(command, "--out",
              "The folder for the page and the CSV files; fabsched-study by default", flags.folder)
      ->type_name("DIR");
  CLI::Option* runs =
      AddRangeFlag(command, "--runs", "Runs of each algorithm on each problem; 20 by default", 2,
                   kMaxRuns, flags.settings.runs);
  command
      .add_flag_callback(
          "--quick", [&flags] { flags.settings.runs = kQuickRuns; },
          "Make only 5 runs, which takes about a minute on two cores")
      ->excludes(runs);
  AddParsedFlag(command, "--jobs", "The sizes of problem to compare on; 30,40,...,100 by default",
                absl::StrCat("a list of numbers from 1 to ", kMaxStudyJobs, ", such as 30,60"),
                [&flags](const std::string& text) {
                  return ParseList(text, kMaxStudyJobs, flags.settings.job_counts);
                })
      ->type_name("N[,N...]");
  AddRangeFlag(command, "--seed", "Another seed gives other problems", 0, kMaxStudySeed,
               flags.settings.seed);
  AddRangeFlag(command, "--concurrency",
               "Calls at once; by default this machine's CPUs. More than the servers have "
               "workers inflates the times",
               1, kMaxConcurrency, flags.concurrency);
  AddConnectionFlags(command, flags.connection);
}

}  // namespace
}  // namespace study

Command AddStudyCommand(CLI::App& app) {
  CLI::App* command = app.add_subcommand(
      "study", "Run the paper's experiments, and write their tables and figures");
  const auto flags = std::make_shared<study::StudyFlags>();
  study::AddStudyFlags(*command, *flags);
  return {command, [flags] { return study::RunStudyCommand(*flags); }};
}

}  // namespace fabsched::client
