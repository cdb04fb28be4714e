#include "client/generate/area.h"

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"

namespace fabsched::client {
namespace {

// Times are minutes, and sizes wafers. The snapshot is taken at 08:00.
constexpr int kNow = 480;
constexpr int kLotsForOneRecipe = 25;
constexpr int kLotsForOneBench = 50;
constexpr int kChemistries = 4;
constexpr int kTransferMinutes = 10;

struct FurnaceKind {
  const char* label;
  const char* prefix;
  int lots_for_one;  // Of the area's lots.
  int shortest_minutes;
  int longest_minutes;
  std::array<int, 4> max_waits;
};

constexpr std::array<FurnaceKind, 2> kFurnaceKinds = {{
    {"oxidation", "OX", 20, 180, 400, {120, 180, 240, 360}},
    {"deposition", "CVD", 40, 120, 280, {360, 480, 600, 720}},
}};

struct RecipeStep {
  int stage = 0;
  std::string family;
  int minutes = 0;
  int max_wait = 0;     // 0 at the wet bench.
  std::string furnace;  // One that is qualified for it.
};

struct Recipe {
  std::string name;
  int wear = 0;  // In thousandths.
  std::vector<RecipeStep> steps;
};

int ToolsFor(int lots, int lots_for_one, int fewest) {
  return std::max(fewest, (lots + lots_for_one - 1) / lots_for_one);
}

void AddWetBenches(int lots, std::vector<Recipe>& recipes, Draws& draws, v1::Problem& problem) {
  v1::Stage& stage = *problem.add_stages();
  stage.set_id("wet clean");
  stage.set_capacity(50);
  stage.add_setups()->set_time(5);
  for (int number = 1; number <= ToolsFor(lots, kLotsForOneBench, 1); ++number) {
    v1::Machine& bench = *stage.add_machines();
    bench.set_id(absl::StrCat("WET", number));
    if (draws.Percent(50)) bench.set_available_time(kNow + draws.Between(1, 30));
  }
  for (Recipe& recipe : recipes) {
    const int chemistry = draws.Between(1, kChemistries);
    recipe.steps.push_back({1, absl::StrCat("C", chemistry), 12 + 6 * chemistry});
  }
}

v1::Machine FurnaceInMidShift(const std::string& id, Draws& draws) {
  v1::Machine furnace;
  furnace.set_id(id);
  furnace.set_completed_batches(draws.Between(0, 7));
  if (draws.Percent(60)) furnace.set_available_time(kNow + draws.Between(1, 240));
  if (draws.Percent(20)) furnace.set_time_factor(draws.Between(90, 115) / 100.0);
  if (draws.Percent(10)) furnace.set_capacity(100);
  if (draws.Percent(15)) {
    v1::Downtime& maintenance = *furnace.add_downtimes();
    const int start = kNow + draws.Between(720, 1440);
    maintenance.set_start_time(start);
    maintenance.set_end_time(start + draws.Between(60, 300));
  }
  return furnace;
}

// Each furnace is qualified for a few neighbouring recipes, so each recipe has a few furnaces.
void Qualify(const std::vector<Recipe*>& recipes, Draws& draws, v1::Stage& stage) {
  const int count = static_cast<int>(recipes.size());
  const int furnaces = stage.machines_size();
  for (int index = 0; index < furnaces; ++index) {
    v1::Machine& furnace = *stage.mutable_machines(index);
    const int own = (count + furnaces - 1) / furnaces;
    const int qualified = std::min(count, own + draws.Between(2, 4));
    for (int offset = 0; offset < qualified; ++offset) {
      Recipe& recipe = *recipes[(index * count / furnaces + offset) % count];
      furnace.add_families(recipe.name);
      recipe.steps.back().furnace = furnace.id();
    }
    furnace.set_last_family(furnace.families(draws.Between(0, qualified - 1)));
  }
}

void AddFurnaces(const FurnaceKind& kind, int lots, const std::vector<Recipe*>& recipes,
                 Draws& draws, v1::Problem& problem) {
  v1::Stage& stage = *problem.add_stages();
  stage.set_id(kind.label);
  stage.set_capacity(150);
  stage.set_transfer_time(kTransferMinutes);
  stage.add_setups()->set_time(20);
  stage.mutable_cleaning()->set_time(80);
  stage.mutable_cleaning()->set_max_batches(10);
  for (int number = 1; number <= ToolsFor(lots, kind.lots_for_one, 2); ++number) {
    *stage.add_machines() = FurnaceInMidShift(absl::StrCat(kind.prefix, number), draws);
  }
  for (Recipe* recipe : recipes) {
    recipe->steps.push_back({problem.stages_size(), recipe->name,
                             draws.Between(kind.shortest_minutes, kind.longest_minutes),
                             draws.OneOf(kind.max_waits)});
    if (draws.Percent(25)) {
      v1::FamilyLimit& limit = *stage.add_family_limits();
      limit.set_family(recipe->name);
      limit.set_capacity(draws.OneOf(std::array{100, 125}));
    }
  }
  Qualify(recipes, draws, stage);
}

void AddStep(const RecipeStep& recipe, bool may_be_dedicated, Draws& draws, v1::Job& job) {
  v1::Step& step = *job.add_steps();
  step.set_stage(recipe.stage);
  step.set_family(recipe.family);
  step.set_time(recipe.minutes);
  if (recipe.furnace.empty()) return;
  step.set_max_wait(recipe.max_wait);
  if (draws.Percent(10)) step.set_time(recipe.minutes + draws.Between(1, 20));
  if (draws.Percent(5)) step.set_max_time(step.time() + 10);
  if (may_be_dedicated && draws.Percent(2)) step.add_machine_ids(recipe.furnace);
}

v1::Job Lot(int number, const Recipe& recipe, Draws& draws) {
  v1::Job job;
  job.set_id(absl::StrCat("L", number));
  job.set_family(recipe.name);
  job.set_size(draws.WafersOfALot());
  job.set_deterioration_rate(recipe.wear / 1000.0);

  // A lot that is cleaned already has its timer running.
  const bool is_cleaned = draws.Percent(4);
  int release = kNow - draws.Between(0, is_cleaned ? 60 : 240);
  if (!is_cleaned && draws.Percent(60)) release = kNow + draws.Between(1, 840);
  job.set_release_time(release);
  int minutes = 0;
  for (const RecipeStep& step : recipe.steps) {
    if (is_cleaned && step.stage == 1) continue;
    AddStep(step, !is_cleaned, draws, job);
    minutes += step.minutes;
  }
  if (is_cleaned) job.mutable_steps(0)->set_max_wait(draws.OneOf(std::array{720, 840, 960}));

  const int due = release + minutes * draws.Between(130, 350) / 100;
  const int weight = draws.Percent(85) ? 1 : draws.OneOf(std::array{3, 3, 8});
  job.set_due_time(due);
  job.set_weight(weight);
  if (weight == 8) job.set_deadline(due + 1440);
  return job;
}

}  // namespace

v1::Problem AreaProblem(int lots, int stages, Draws& draws) {
  v1::Problem problem;
  problem.set_rebatching(true);
  problem.set_current_time(kNow);
  problem.mutable_objective()->set_tardiness(1);
  problem.mutable_objective()->set_flow_time(0.1);

  std::vector<Recipe> recipes(std::max(3, lots / kLotsForOneRecipe));
  std::vector<Recipe*> oxidised;
  std::vector<Recipe*> deposited;
  for (int number = 1; Recipe & recipe : recipes) {
    recipe.name = absl::StrCat("R", number);
    recipe.wear = draws.Between(0, 100);
    oxidised.push_back(&recipe);
    if (number++ % 2 == 1) deposited.push_back(&recipe);
  }
  AddWetBenches(lots, recipes, draws, problem);
  AddFurnaces(kFurnaceKinds[0], lots, oxidised, draws, problem);
  if (stages == 3) AddFurnaces(kFurnaceKinds[1], lots, deposited, draws, problem);
  for (int number = 1; number <= lots; ++number) {
    const Recipe& recipe = recipes[draws.Between(0, static_cast<int>(recipes.size()) - 1)];
    *problem.add_jobs() = Lot(number, recipe, draws);
  }
  return problem;
}

}  // namespace fabsched::client
