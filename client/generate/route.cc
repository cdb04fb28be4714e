#include "client/generate/route.h"

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"

namespace fabsched::client {
namespace {

// Times are minutes, and sizes wafers.
constexpr int kSnapshotTime = 480;
constexpr int kLookAhead = 360;
constexpr int kCarryMinutes = 10;
constexpr int kCoolingMinutes = 45;
constexpr int kLotsForOneProduct = 50;
constexpr int kLotsInAWaitingLoad = 3;

enum Group { kBenches = 1, kOxidation, kDeposition };

// A route, and the steps at which its three layers begin.
using Route = std::vector<v1::Step>;
constexpr std::array kLayerStarts = {0, 2, 5};
constexpr int kGateOxide = 1;
constexpr int kPoly = 3;
constexpr int kAnneal = 4;

v1::Stage& AddGroup(const char* label, const char* prefix, int capacity, int machines, Draws& draws,
                    v1::Problem& problem) {
  v1::Stage& stage = *problem.add_stages();
  stage.set_id(label);
  stage.set_capacity(capacity);
  for (int number = 1; number <= std::max(2, machines); ++number) {
    v1::Machine& machine = *stage.add_machines();
    machine.set_id(absl::StrCat(prefix, number));
    if (draws.Percent(60)) machine.set_available_time(kSnapshotTime + draws.Between(1, capacity));
  }
  return stage;
}

void AddGroups(int lots, Draws& draws, v1::Problem& problem) {
  AddGroup("wet clean", "WET", 50, lots / 40, draws, problem);
  for (v1::Stage* furnaces : {&AddGroup("oxidation", "OX", 150, lots / 20, draws, problem),
                              &AddGroup("deposition", "CVD", 150, lots / 50, draws, problem)}) {
    furnaces->set_transfer_time(kCarryMinutes);
    furnaces->set_min_size(75);
    furnaces->set_short_batches_from(kSnapshotTime + kLookAhead);
  }
  problem.mutable_stages(kDeposition - 1)->mutable_cleaning()->set_time(60);
}

// Between two layers a lot is away, at tools that are not in the problem.
Route ProductRoute(int product, Draws& draws, v1::Problem& problem) {
  Route route;
  const auto add = [&](Group group, const char* id, int minutes) -> v1::Step& {
    v1::Step& step = route.emplace_back();
    step.set_stage(group);
    step.set_id(id);
    step.set_time(minutes);
    step.set_family(group == kBenches ? id : absl::StrCat("P", product, " ", id));
    return step;
  };
  const auto max_wait = [&] { return draws.OneOf(std::array{240, 360, 480}); };
  add(kBenches, "gate clean", 30);
  add(kOxidation, "gate oxide", draws.Between(180, 360));
  add(kBenches, "poly clean", 24).set_min_wait(draws.Between(120, 480));
  add(kDeposition, "poly", draws.Between(120, 240)).set_deterioration_rate(0.05);
  add(kOxidation, "anneal", draws.Between(60, 120)).set_min_wait(kCoolingMinutes);
  add(kBenches, "spacer clean", 18).set_min_wait(draws.Between(120, 480));
  add(kOxidation, "spacer oxide", draws.Between(120, 240));
  for (const int start : kLayerStarts) route[start + 1].set_max_wait(max_wait());

  v1::MachineTime& newest = *route[kPoly].add_machine_times();
  newest.set_machine_id("CVD1");
  newest.set_time(route[kPoly].time() - 30);
  v1::FamilyLimit& limit = *problem.mutable_stages(kOxidation - 1)->add_family_limits();
  limit.set_family(route[kAnneal].family());
  limit.set_capacity(150);
  limit.set_min_size(50);
  return route;
}

v1::Job& AddLot(const Route& route, int first_step, int release, Draws& draws,
                v1::Problem& problem) {
  v1::Job& job = *problem.add_jobs();
  job.set_id(absl::StrCat("L", problem.jobs_size()));
  job.set_size(draws.WafersOfALot());
  job.set_release_time(release);
  job.mutable_steps()->Add(route.begin() + first_step, route.end());
  job.mutable_steps(0)->clear_min_wait();
  job.mutable_steps(0)->clear_max_wait();

  int minutes = 0;
  for (const v1::Step& step : job.steps())
    minutes += static_cast<int>(step.min_wait() + step.time());
  const int allowance = minutes * draws.Between(150, 350) / 100;
  job.set_due_time(release + allowance);
  if (first_step < kPoly) {
    v1::QueueLimit& limit = *job.add_queue_limits();
    limit.set_from_step(route[kPoly - 1].id());
    limit.set_to_step(route[kAnneal].id());
    limit.set_max_wait(route[kPoly].max_wait() + route[kPoly].time() + kCoolingMinutes + 120);
  }
  if (draws.Percent(5)) {
    job.set_weight(8);
    job.set_short_batches_from(kSnapshotTime);
  }
  return job;
}

// Lots that are cleaned already, so that their timers are running. A staged load is pinned.
void AddWaitingLoad(const Route& route, const std::string& furnace, bool staged, Draws& draws,
                    v1::Problem& problem) {
  v1::Batch load;
  for (int lot = 0; lot < kLotsInAWaitingLoad; ++lot) {
    v1::Job& job = AddLot(route, kGateOxide, kSnapshotTime - draws.Between(0, 60), draws, problem);
    job.mutable_steps(0)->set_latest_start(job.release_time() + kLookAhead + 120);
    if (staged) job.set_short_batches_from(kSnapshotTime);
    load.add_job_ids(job.id());
    load.add_step_ids(job.steps(0).id());
  }
  if (!staged) return;
  v1::Operation& run = *load.add_operations();
  run.set_stage(kOxidation);
  run.set_machine_id(furnace);
  run.set_position(1);
  *problem.add_pinned_batches() = load;
}

}  // namespace

v1::Problem RouteProblem(int lots, Draws& draws) {
  v1::Problem problem;
  problem.set_rebatching(true);
  problem.set_skip_bad_jobs(true);
  problem.set_current_time(kSnapshotTime);
  v1::Objective& objective = *problem.mutable_objective();
  objective.set_tardiness(1);
  objective.set_flow_time(0.1);
  objective.set_weighted_overrun(10);
  objective.set_missed_limits(5'000);

  AddGroups(lots, draws, problem);
  std::vector<Route> routes(std::max(2, lots / kLotsForOneProduct));
  for (int product = 1; Route & route : routes) route = ProductRoute(product++, draws, problem);
  const auto any_route = [&]() -> const Route& {
    return routes[draws.Between(0, static_cast<int>(routes.size()) - 1)];
  };

  // Every second furnace has a load waiting, and every second of those is staged.
  const auto& furnaces = problem.stages(kOxidation - 1).machines();
  for (int index = 0; index < furnaces.size() && lots >= kLotsInAWaitingLoad; index += 2) {
    AddWaitingLoad(any_route(), furnaces[index].id(), index % 4 == 0, draws, problem);
  }
  while (problem.jobs_size() < lots) {
    const Route& route = any_route();
    const int first_step = draws.OneOf(kLayerStarts);
    const int release = kSnapshotTime + draws.Between(-240, kLookAhead);
    AddLot(route, first_step, release, draws, problem);
  }
  return problem;
}

}  // namespace fabsched::client
