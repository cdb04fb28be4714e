#include "core/bound/makespan/columns/slots.h"

#include <algorithm>
#include <iterator>
#include <limits>
#include <numeric>
#include <ranges>
#include <utility>

namespace fabsched {
namespace {

constexpr int kMaxOpenings = 16;
constexpr int kPositionsPerWidth = 16;  // A band is at most this fraction of its position wide.
constexpr int kEndlessPosition = std::numeric_limits<int>::max();

void AddOpenings(const std::vector<Machine>& machines, StageSlots& stage) {
  const auto state = [&](int machine) {
    return std::pair(machines[machine].available_time, machines[machine].completed_batches);
  };
  std::vector<int> order(machines.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, state);
  const int least_group = (static_cast<int>(machines.size()) - 1) / kMaxOpenings + 1;
  stage.opening_of.resize(machines.size());
  for (size_t i = 0; i < order.size(); ++i) {
    const auto [available, completed] = state(order[i]);
    if (i == 0 ||
        (state(order[i - 1]) != state(order[i]) && stage.slots.back().capacity >= least_group)) {
      stage.slots.push_back({.position = completed + 1, .earliest = available});
    }
    Slot& opening = stage.slots.back();
    opening.position = std::min(opening.position, completed + 1);
    opening.end_position = std::max(opening.end_position, completed + 2);
    ++opening.capacity;
    stage.opening_of[order[i]] = stage.size() - 1;
  }
  stage.opening_count = stage.size();
  stage.least_worn = static_cast<int>(std::ranges::min_element(stage.slots, {}, &Slot::position) -
                                      stage.slots.begin());
}

// `waits[i]` is the least time that i batches take, and `first_head` the first arrival.
Slot MakeBand(int position, int end_position, const std::vector<Machine>& machines,
              const std::vector<double>& waits, double first_head) {
  Slot band = {position, end_position, std::numeric_limits<double>::infinity()};
  for (const Machine& machine : machines) {
    const int first = std::max(position, machine.completed_batches + 2);
    if (first >= end_position) continue;
    const size_t before = std::min<size_t>(first - machine.completed_batches - 1, waits.size() - 1);
    band.earliest =
        std::min(band.earliest, std::max(machine.available_time, first_head) + waits[before]);
    band.capacity += end_position - first;
  }
  return band;
}

}  // namespace

StageSlots StageSlots::From(const std::vector<Machine>& machines, const IsolatedStage& view,
                            int batch_count) {
  StageSlots stage;
  AddOpenings(machines, stage);

  std::vector<double> waits = {0};
  for (const auto& task : std::views::reverse(view.tasks)) {
    waits.push_back(waits.back() + task.duration);
  }
  const double first_head = view.starts.empty() ? 0 : view.starts[0];
  int position = view.first_positions[0] + 1;
  for (double room = batch_count; view.wears;) {
    const int end_position = position + std::max(1, position / kPositionsPerWidth);
    const Slot band = MakeBand(position, end_position, machines, waits, first_head);
    room -= band.capacity;
    if (room < 0) break;
    stage.slots.push_back(band);
    position = end_position;
  }
  stage.slots.push_back(MakeBand(position, kEndlessPosition, machines, waits, first_head));
  for (int band = stage.last_band() - 1; band >= stage.opening_count; --band) {
    stage.slots[band].earliest =
        std::min(stage.slots[band].earliest, stage.slots[band + 1].earliest);
  }
  return stage;
}

int StageSlots::SlotOf(int machine, int position, bool is_first) const {
  if (is_first) return opening_of[machine];
  int band = opening_count;
  while (slots[band].end_position <= position) ++band;
  return band;
}

int StageSlots::FirstBandAfter(int slot) const {
  int band = std::max(slot, opening_count);
  while (band < last_band() && slots[band].position < slots[slot].end_position) ++band;
  return band;
}

}  // namespace fabsched
