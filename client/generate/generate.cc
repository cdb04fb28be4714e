#include "client/generate/generate.h"

#include <algorithm>
#include <vector>

#include "absl/strings/str_cat.h"
#include "client/generate/area.h"
#include "client/generate/draws.h"
#include "client/generate/route.h"

namespace fabsched::client {
namespace {

v1::Problem PaperProblem(const GenerateOptions& options, Draws& draws) {
  v1::Problem problem;
  for (const int machines : options.machines) {
    v1::Stage& stage = *problem.add_stages();
    stage.set_capacity(6);
    stage.set_machine_count(machines);
  }
  for (int number = 1; number <= options.jobs; ++number) {
    v1::Job& job = *problem.add_jobs();
    job.set_id(absl::StrCat("J", number));
    for (int stage = 0; stage < problem.stages_size(); ++stage) {
      job.add_stage_times(draws.Between(100, 1000) / 100.0);
    }
    job.set_size(draws.Between(1, 3));
    job.set_deterioration_rate(draws.Between(0, 1000) / 1000.0);
  }
  return problem;
}

struct ToolGroup {
  const char* label;
  const char* machine_prefix;
  int shortest_minutes;
  int longest_minutes;
};

constexpr ToolGroup kWetBenches = {"wet clean", "WET", 20, 55};
constexpr ToolGroup kFurnaces = {"diffusion", "FURNACE", 140, 420};
constexpr int kWafersPerBatch = 150;
constexpr int kLotsPerRecipe = 25;

v1::Stage StageInMidShift(const ToolGroup& group, int machines, Draws& draws) {
  v1::Stage stage;
  stage.set_id(group.label);
  stage.set_capacity(kWafersPerBatch);
  for (int number = 1; number <= machines; ++number) {
    v1::Machine& machine = *stage.add_machines();
    machine.set_id(absl::StrCat(group.machine_prefix, number));
    if (draws.Percent(60)) {
      machine.set_available_time(draws.Between(1, 8 * group.longest_minutes) / 10.0);
    }
    machine.set_completed_batches(draws.Between(0, 5));
  }
  return stage;
}

v1::Problem FabProblem(const GenerateOptions& options, Draws& draws) {
  const std::vector<ToolGroup> groups =
      options.machines.size() == 1 ? std::vector{kFurnaces} : std::vector{kWetBenches, kFurnaces};
  v1::Problem problem;
  std::vector<std::vector<int>> recipe_minutes(std::max(2, options.jobs / kLotsPerRecipe));
  for (size_t stage = 0; stage < groups.size(); ++stage) {
    const ToolGroup& group = groups[stage];
    *problem.add_stages() = StageInMidShift(group, options.machines[stage], draws);
    for (std::vector<int>& minutes : recipe_minutes) {
      minutes.push_back(draws.Between(group.shortest_minutes, group.longest_minutes));
    }
  }
  // Late lots arrive during about the first half of the furnaces' work.
  const int last_arrival = std::max(60, 25 * options.jobs / options.machines.back());
  for (int number = 1; number <= options.jobs; ++number) {
    v1::Job& job = *problem.add_jobs();
    job.set_id(absl::StrCat("L", number));
    const int recipe = draws.Between(0, static_cast<int>(recipe_minutes.size()) - 1);
    job.set_family(absl::StrCat("R", recipe + 1));
    for (const int minutes : recipe_minutes[recipe]) {
      job.add_stage_times(draws.Between(9 * minutes, 11 * minutes) / 10.0);
    }
    job.set_size(draws.WafersOfALot());
    job.set_deterioration_rate(draws.Between(0, 200) / 1000.0);
    if (draws.Percent(60)) job.set_release_time(draws.Between(1, 10 * last_arrival) / 10.0);
  }
  return problem;
}

}  // namespace

v1::Problem GenerateProblem(const GenerateOptions& options) {
  Draws draws(options.seed);
  if (options.kind == ProblemKind::kArea) return AreaProblem(options.jobs, options.stages, draws);
  if (options.kind == ProblemKind::kRoute) return RouteProblem(options.jobs, draws);
  return options.kind == ProblemKind::kFab ? FabProblem(options, draws)
                                           : PaperProblem(options, draws);
}

}  // namespace fabsched::client
