#include "core/check/faults/option_faults.h"

#include <algorithm>
#include <optional>

#include "absl/strings/str_cat.h"
#include "core/model/limits.h"
#include "core/model/wording.h"

namespace fabsched {
namespace {

// The paper's differential step draws on three members besides the one that it changes.
constexpr int kMinPaperPopulationSize = 4;
constexpr int kMinPopulationSize = 2;

std::string OptionText(int64_t value) { return absl::StrCat(value); }
std::string OptionText(int value) { return absl::StrCat(value); }
std::string OptionText(double value) { return Decimal(value); }
std::string OptionText(absl::Duration value) { return absl::FormatDuration(value); }

template <typename Value, typename... Cure>
void RefuseOption(FaultList& faults, const char* field, Value value, const Cure&... cure) {
  faults.Add([&] {
    return absl::StrCat("options.", field, ": ", OptionText(value), " is out of range; use ",
                        cure...);
  });
}

void CheckStopRules(const SolveOptions& options, FaultList& faults) {
  if (const auto limit = options.time_limit;
      limit && (*limit < absl::ZeroDuration() || *limit == absl::InfiniteDuration())) {
    RefuseOption(faults, "time_limit", *limit, "a finite duration of 0s or more");
  }
  if (const auto limit = options.stall_limit;
      limit && (*limit <= absl::ZeroDuration() || *limit == absl::InfiniteDuration())) {
    RefuseOption(faults, "stall_limit", *limit, "a finite duration above 0s, or leave it unset");
  }
  if (options.work_limit < 0) {
    RefuseOption(faults, "work_limit", options.work_limit, "a positive count, or 0 for no limit");
  }
  if (options.generation_limit < 0) {
    RefuseOption(faults, "generation_limit", options.generation_limit,
                 "a positive count, or 0 for the default");
  }
  if (const bool in_range = options.gap_limit >= 0 && options.gap_limit < 1; !in_range) {
    RefuseOption(faults, "gap_limit", options.gap_limit,
                 "a fraction from 0 to below 1, such as 0.05 for 5%");
  }
}

void CheckAlgorithm(const SolveOptions& options, FaultList& faults) {
  if (options.algorithm < Algorithm::kEdaDe || options.algorithm > Algorithm::kPaperCuckoo) {
    RefuseOption(faults, "algorithm", static_cast<int>(options.algorithm), "a listed algorithm");
  }
  if (!options.sequencing_rule) return;
  const SequencingRule rule = *options.sequencing_rule;
  if (rule < SequencingRule::kSnpt || rule > SequencingRule::kJohnson) {
    RefuseOption(faults, "sequencing_rule", static_cast<int>(rule), "a listed rule");
  } else if (options.algorithm == Algorithm::kEdaDe) {
    faults.Add([] {
      return "options.sequencing_rule: the default algorithm takes no sequencing rule; leave it "
             "unset, or choose one of the paper's algorithms";
    });
  }
}

void CheckPositiveUpTo(const char* field, std::optional<double> value, double most,
                       FaultList& faults) {
  if (!value || (*value > 0 && *value <= most)) return;
  RefuseOption(faults, field, *value, "a number above 0 and at most ", most);
}

int MaxPaperPopulationSize(const Problem& problem) {
  int64_t keys = std::max<int64_t>(1, std::ssize(problem.jobs));
  if (!problem.stages.empty()) {
    const Stage& stage = problem.stages[0];
    keys = std::max({keys, int64_t{stage.machine_count}, std::ssize(stage.machines)});
  }
  return std::clamp(static_cast<int>(kMaxPaperKeys / keys), kPaperPopulationSize,
                    kMaxPopulationSize);
}

void CheckPopulationSize(const Problem& problem, const SolveOptions& options, FaultList& faults) {
  const bool paper = options.algorithm != Algorithm::kEdaDe;
  const int least = paper ? kMinPaperPopulationSize : kMinPopulationSize;
  const int most = paper ? MaxPaperPopulationSize(problem) : kMaxPopulationSize;
  const std::optional<int> size = options.eda_de.population_size;
  if (!size || (*size >= least && *size <= most)) return;
  RefuseOption(faults, "eda_de.population_size", *size, least, " to ", most,
               most < kMaxPopulationSize ? " for this algorithm on a problem so large" : "");
}

void CheckParameters(const EdaDeParameters& parameters, FaultList& faults) {
  CheckPositiveUpTo("eda_de.elite_share", parameters.elite_share, 1, faults);
  CheckPositiveUpTo("eda_de.learning_rate", parameters.learning_rate, 1, faults);
  CheckPositiveUpTo("eda_de.mutation_factor", parameters.mutation_factor, 2, faults);
  const double crossover_rate = parameters.crossover_rate.value_or(0);
  if (const bool in_range = crossover_rate >= 0 && crossover_rate <= 1; !in_range) {
    RefuseOption(faults, "eda_de.crossover_rate", crossover_rate, "a number from 0 to 1");
  }
}

}  // namespace

void FindOptionFaults(const Problem& problem, const SolveOptions& options, FaultList& faults) {
  if (options.threads < 1 || options.threads > kMaxThreads) {
    RefuseOption(faults, "threads", options.threads, "1 to ", kMaxThreads);
  }
  CheckStopRules(options, faults);
  CheckAlgorithm(options, faults);
  CheckPopulationSize(problem, options, faults);
  CheckParameters(options.eda_de, faults);
}

}  // namespace fabsched
