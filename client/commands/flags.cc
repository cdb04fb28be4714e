#include "client/commands/flags.h"

#include <memory>

#include "client/api_limits.h"
#include "client/commands/commands.h"
#include "client/commands/flag_types.h"
#include "client/commands/problem_flags.h"
#include "client/connection/connection_flags.h"
#include "client/durations.h"

namespace fabsched::client {
namespace {

void AddProblemArgument(CLI::App& command, CommonArguments& arguments) {
  AddPathFlag(command, "PROBLEM", "A Problem as JSON, jobs as CSV or xlsx, or - for standard input",
              arguments.problem_path)
      ->required();
}

void AddOutputFlags(CLI::App& command, CommonArguments& arguments) {
  command.option_defaults()->group("Output");
  AddChoiceFlag<Format>(command, "--format", "What to print",
                        {{"table", Format::kTable},
                         {"json", Format::kJson},
                         {"jsonl", Format::kJsonl},
                         {"csv", Format::kCsv}},
                        [&](Format format) { arguments.format = format; });
  AddPathFlag(command, "--report", "Also write an HTML page with a Gantt chart",
              arguments.report_path);
}

void AddCommonFlags(CLI::App& command, CommonArguments& arguments) {
  AddProblemFlags(command, arguments);
  AddOutputFlags(command, arguments);
  AddConnectionFlags(command, arguments.connection);
}

void AddLimitFlags(CLI::App& command, v1::SolveOptions& options) {
  command.option_defaults()->group("When to stop (at the first limit reached)");
  AddDurationFlag(command, "--time-limit", "Such as 250ms or 1.5s; 1s unless --work-limit is given",
                  [&](absl::Duration time) { *options.mutable_time_limit() = ToProto(time); });
  AddIntegerFlag<int64_t>(command, "--work-limit",
                          "Evaluations; with --threads, the result is repeatable",
                          [&](int64_t work) { options.set_work_limit(work); });
  AddNumberFlag(command, "--gap-limit", "A proved gap that is good enough: 0.05 means 5%",
                [&](double gap) { options.set_gap_limit(gap); });
  AddDurationFlag(command, "--stall-limit", "The longest wait for a better schedule",
                  [&](absl::Duration time) { *options.mutable_stall_limit() = ToProto(time); });
  AddIntegerFlag<int64_t>(command, "--generation-limit",
                          "Generations; 250 for the paper's algorithms",
                          [&](int64_t count) { options.set_generation_limit(count); });
}

void AddSearchFlags(CLI::App& command, v1::SolveOptions& options, std::string& initial_path) {
  command.option_defaults()->group("Search");
  AddPathFlag(command, "--initial", "A stored result, as json or jsonl, to start from",
              initial_path);
  AddIntegerFlag<int>(command, "--threads", "By default, as many as the server has workers",
                      [&](int threads) { options.set_threads(threads); });
  AddIntegerFlag<int64_t>(command, "--seed", "Seeds the random choices",
                          [&](int64_t seed) { options.set_seed(seed); });
  AddChoiceFlag<v1::Algorithm>(command, "--algorithm", "The default, or one of the paper's",
                               {{"eda-de", v1::ALGORITHM_EDA_DE},
                                {"paper-eda-de", v1::ALGORITHM_PAPER_EDA_DE},
                                {"paper-eda", v1::ALGORITHM_PAPER_EDA},
                                {"paper-de", v1::ALGORITHM_PAPER_DE},
                                {"paper-pso", v1::ALGORITHM_PAPER_PSO},
                                {"paper-vns", v1::ALGORITHM_PAPER_VNS},
                                {"paper-cuckoo", v1::ALGORITHM_PAPER_CUCKOO}},
                               [&](v1::Algorithm algorithm) { options.set_algorithm(algorithm); });
  AddChoiceFlag<v1::SequencingRule>(
      command, "--sequencing-rule", "The job order of the paper's algorithms",
      {{"snpt", v1::SEQUENCING_RULE_SNPT},
       {"lnpt", v1::SEQUENCING_RULE_LNPT},
       {"johnson", v1::SEQUENCING_RULE_JOHNSON}},
      [&](v1::SequencingRule rule) { options.set_sequencing_rule(rule); });
}

void AddEdaDeFlags(CLI::App& command, v1::SolveOptions& options) {
  command.option_defaults()->group("EDA-DE (the algorithm chooses what is left out)");
  AddIntegerFlag<int>(command, "--population-size", "How many schedules the population holds",
                      [&](int size) { options.mutable_eda_de()->set_population_size(size); });
  AddNumberFlag(command, "--elite-share", "The part that the probability model learns from",
                [&](double share) { options.mutable_eda_de()->set_elite_share(share); });
  AddNumberFlag(command, "--learning-rate", "How far the model moves in a generation",
                [&](double rate) { options.mutable_eda_de()->set_learning_rate(rate); });
  AddNumberFlag(command, "--mutation-factor", "The scale F of the differential step",
                [&](double factor) { options.mutable_eda_de()->set_mutation_factor(factor); });
  AddNumberFlag(command, "--crossover-rate", "The rate CR of the differential step",
                [&](double rate) { options.mutable_eda_de()->set_crossover_rate(rate); });
}

}  // namespace

Command AddSolveCommand(CLI::App& app) {
  CLI::App& command = *app.add_subcommand("solve", "Search for the best schedule");
  auto arguments = std::make_shared<CommonArguments>();
  auto options = std::make_shared<v1::SolveOptions>();
  AddProblemArgument(command, *arguments);
  AddLimitFlags(command, *options);
  AddCommonFlags(command, *arguments);
  AddSearchFlags(command, *options, arguments->schedule_path);
  AddEdaDeFlags(command, *options);
  return {&command, [arguments, options] { return RunSolve(*arguments, *options); }};
}

Command AddEvaluateCommand(CLI::App& app) {
  CLI::App& command =
      *app.add_subcommand("evaluate", "Time a schedule of your own, or list the rules it breaks");
  auto arguments = std::make_shared<CommonArguments>();
  AddProblemArgument(command, *arguments);
  AddPathFlag(command, "RESULT", "A stored result or a Schedule, as JSON; its times are ignored",
              arguments->schedule_path)
      ->required();
  AddCommonFlags(command, *arguments);
  return {&command, [arguments] { return RunEvaluate(*arguments); }};
}

Command AddGenerateCommand(CLI::App& app) {
  CLI::App& command = *app.add_subcommand("generate", "Print a random problem as JSON");
  auto options = std::make_shared<GenerateOptions>();
  AddChoiceFlag<ProblemKind>(
      command, "--kind", "The paper's Table 9, a fab in mid-shift, an area, or re-entrant routes",
      {{"paper", ProblemKind::kPaper},
       {"fab", ProblemKind::kFab},
       {"area", ProblemKind::kArea},
       {"route", ProblemKind::kRoute}},
      [options](ProblemKind kind) { options->kind = kind; });
  AddRangeFlag(command, "--jobs", "How many jobs; 100 by default", 0, kMaxJobs, options->jobs);
  const CLI::Option* machines =
      AddPerStageFlag(command, "--machines", "How many machines each stage has; 2,3 by default",
                      kMaxMachinesPerStage, options->machines);
  const CLI::Option* stages = AddRangeFlag(
      command, "--stages", "How many stages an area has; 3 by default", 2, 3, options->stages);
  AddIntegerFlag<int64_t>(command, "--seed", "The same seed gives the same problem everywhere",
                          [options](int64_t seed) { options->seed = seed; });
  return {&command, [=] {
            const bool is_area = options->kind == ProblemKind::kArea;
            if (is_area && machines->count() > 0) {
              return absl::InvalidArgumentError(
                  "--machines does not go with --kind area, whose machines follow from --jobs");
            }
            if (options->kind == ProblemKind::kRoute && machines->count() + stages->count() > 0) {
              return absl::InvalidArgumentError(
                  "--machines and --stages do not go with --kind route, whose shop follows from "
                  "--jobs");
            }
            if (!is_area && stages->count() > 0) {
              return absl::InvalidArgumentError(
                  "--stages is for --kind area; other kinds have a stage for each number of "
                  "--machines");
            }
            return RunGenerate(*options);
          }};
}

}  // namespace fabsched::client
