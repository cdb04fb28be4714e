#include "core/special/two_stage/search/smoothed_timing.h"

#include <ranges>
#include <utility>

#include "core/special/plain_timing.h"

namespace fabsched::special::two_stage {
namespace {

void SwapLane(Lanes& first, Lanes& second, int lane) {
  const float kept = first[lane];
  first[lane] = second[lane];
  second[lane] = kept;
}

}  // namespace

SmoothedTiming::SmoothedTiming(RoughPlan& plan, const LinePlan& start)
    : plan_(plan),
      last_stage_(plan.space().instance().last_stage()),
      waiting_weights_(start.batches.size()) {
  const SearchSpace& space = plan.space();
  const PlainInstance& instance = space.instance();
  for (const double ready : ReadyTimes(instance, start, last_stage_)) {
    arrivals_.push_back(space.ToTimeUnit(ready));
  }
  for (int stage = 0; stage <= last_stage_; ++stage) {
    StageTiming& timing = stages_[stage];
    const std::vector<double> starts =
        stage == 0 ? plan.first_starts() : StartTimes(instance, start, stage);
    const double latest = std::ranges::max(starts);
    for (int machine = 0; machine < instance.machine_count(stage); ++machine) {
      for (const int batch : start.sequences[stage][machine]) {
        const int quarter =
            starts[batch] < latest ? static_cast<int>(starts[batch] / latest * 4) : 3;
        timing.slots.push_back({batch, machine, quarter});
      }
      timing.machines.push_back(
          {.available = space.ToTimeUnit(instance.machines[stage][machine].available_time)});
    }
    std::ranges::stable_sort(timing.slots, {},
                             [&](const MachineSlot& slot) { return starts[slot.batch]; });
    timing.slot_of.resize(start.batches.size());
    for (int index = 0; index < std::ssize(timing.slots); ++index) {
      timing.slot_of[timing.slots[index].batch] = index;
      timing.machines[timing.slots[index].machine].slots.push_back(index);
    }
  }
}

void SmoothedTiming::Swap(int stage, int first, int second) {
  StageTiming& timing = stages_[stage];
  std::swap(timing.slots[timing.slot_of[first]].batch, timing.slots[timing.slot_of[second]].batch);
  std::swap(timing.slot_of[first], timing.slot_of[second]);
  MarginalCost& one = plan_.costs().by_batch[first];
  MarginalCost& other = plan_.costs().by_batch[second];
  SwapLane(one.price, other.price, stage);
  SwapLane(one.log2_position, other.log2_position, stage);
  if (stage > 0) {
    plan_.Recost(first);
    plan_.Recost(second);
    return;
  }
  SwapLane(one.price, other.price, kReleaseLane);
  SwapLane(one.least, other.least, kReleaseLane);
  const float first_start = arrivals_[second] - other.spent[0];
  const float second_start = arrivals_[first] - one.spent[0];
  plan_.Recost(first);
  plan_.Recost(second);
  arrivals_[first] = first_start + one.spent[0];
  arrivals_[second] = second_start + other.spent[0];
}

// The marginal costs price the wait for a release exactly, so this stage needs no smoothing.
void SmoothedTiming::RetimeFirstStage(MachineTiming& machine) {
  float end = machine.available;
  for (const int index : machine.slots) {
    MachineSlot& slot = stages_[0].slots[index];
    MarginalCost& marginal = plan_.costs().by_batch[slot.batch];
    const float release = plan_.packing().batch_lanes(slot.batch)[kReleaseLane];
    marginal.least[kReleaseLane] = end;
    slot.busy_share = end >= release ? 1 : 0;
    marginal.spent[kReleaseLane] = std::max(end, release);
    arrivals_[slot.batch] = end = marginal.spent[kReleaseLane] + marginal.spent[0];
  }
  machine.end = end;
}

void SmoothedTiming::RetimeSecondStage(MachineTiming& machine) {
  float end = machine.available;
  for (const int index : machine.slots) {
    MachineSlot& slot = stages_[1].slots[index];
    slot.free = end;
    slot.busy_share = FirstsShare(end, arrivals_[slot.batch]);
    end = SmoothedMax(end, arrivals_[slot.batch]) + plan_.costs().by_batch[slot.batch].spent[1];
  }
  machine.end = end;
}

float SmoothedTiming::Retime(float smoothing) {
  smoothing_ = smoothing;
  per_smoothing_ = 1 / smoothing;
  for (MachineTiming& machine : stages_[0].machines) RetimeFirstStage(machine);
  for (MachineTiming& machine : stages_[1].machines) RetimeSecondStage(machine);

  float latest = 0;
  for (const MachineTiming& machine : stages_[last_stage_].machines) {
    if (!machine.slots.empty()) latest = std::max(latest, machine.end);
  }
  float total = 0;
  for (const MachineTiming& machine : stages_[last_stage_].machines) {
    if (!machine.slots.empty()) total += std::exp((machine.end - latest) * per_smoothing_);
  }
  return makespan_ = latest + smoothing * std::log(total);
}

// Follows the paths back from the machine's end, where they weigh `weight`.
void SmoothedTiming::RepriceMachine(int stage, const MachineTiming& machine, float weight,
                                    float blend) {
  const float even_price = plan_.per_machine()[stage] / kMaxKeptStages;
  for (const int index : std::views::reverse(machine.slots)) {
    const MachineSlot& slot = stages_[stage].slots[index];
    if (stage < last_stage_) weight += waiting_weights_[slot.batch];
    Lanes& price = plan_.costs().by_batch[slot.batch].price;
    const float target = weight + kEvenPriceShare * (even_price - weight);
    price[stage] += blend * (target - price[stage]);
    if (stage == 0) price[kReleaseLane] = price[0];
    waiting_weights_[slot.batch] = weight * (1 - slot.busy_share);
    weight *= slot.busy_share;
  }
}

void SmoothedTiming::Reprice(float blend) {
  constexpr float kLeastExponent = -30;  // Keeps clear of subnormal numbers, which are slow.
  for (const MachineTiming& machine : stages_[last_stage_].machines) {
    const float exponent = std::max(kLeastExponent, (machine.end - makespan_) * per_smoothing_);
    RepriceMachine(last_stage_, machine, std::exp(exponent), blend);
  }
  if (last_stage_ == 0) return;
  for (const MachineTiming& machine : stages_[0].machines) RepriceMachine(0, machine, 0, blend);
}

LinePlan SmoothedTiming::ToPlan() const {
  LinePlan plan = BlankPlan(plan_.space().instance());
  for (auto batch = std::ssize(plan.batches); batch < std::ssize(arrivals_); ++batch) {
    plan.batches.push_back(plan_.packing().jobs(static_cast<int>(batch)));
  }
  for (int stage = 0; stage <= last_stage_; ++stage) {
    for (const MachineSlot& slot : slots(stage))
      plan.sequences[stage][slot.machine].push_back(slot.batch);
  }
  return plan;
}

}  // namespace fabsched::special::two_stage
