#include "core/paper/decoder.h"

#include <utility>

#include "core/construct/wasted_volume.h"
#include "core/paper/second_stage.h"

namespace fabsched::paper {
namespace {

void LoadMachine(const Instance& instance, int machine, std::span<const int> run, Plan& plan) {
  const int first_position = instance.machines[0][machine].completed_batches + 1;
  std::vector<JobList> batches =
      BatchByWastedVolume(instance, run, [&](int opened) { return first_position + opened; });
  SwapDominatedNeighbours(instance, batches);
  Sequence& sequence = plan.sequences[0][machine];
  sequence.reserve(batches.size());
  for (JobList& batch : batches) {
    sequence.push_back(static_cast<int>(plan.batches.size()));
    plan.batches.push_back(std::move(batch));
  }
}

}  // namespace

std::vector<std::span<const int>> CutIntoRuns(std::span<const int> order,
                                              const Separators& separators) {
  std::vector<std::span<const int>> runs;
  runs.reserve(separators.size() + 1);
  int first_place = 0;
  for (const int separator : separators) {
    runs.push_back(order.first(separator - first_place));
    order = order.subspan(runs.back().size());
    first_place = separator + 1;
  }
  runs.push_back(order);
  return runs;
}

Plan Decode(const Instance& instance, std::span<const int> order, const Separators& separators) {
  Plan plan = Plan::Blank(instance);
  int machine = 0;
  for (const std::span<const int> run : CutIntoRuns(order, separators)) {
    LoadMachine(instance, machine++, run, plan);
  }
  if (instance.stage_count == 2) DispatchSecondStage(instance, plan);
  return plan;
}

}  // namespace fabsched::paper
