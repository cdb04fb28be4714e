#include "core/special/two_stage/bound/pooled/slots.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <limits>
#include <numeric>
#include <ranges>
#include <utility>

namespace fabsched::special::two_stage {
namespace {

constexpr int kMaxOpenings = 16;
constexpr int kPositionsPerWidth = 16;  // A band is at most this fraction of its position wide.
constexpr int kEndlessPosition = std::numeric_limits<int>::max();

// The last positions of a pool's machines differ by at most this factor, unless that would take too
// many pools.
constexpr double kPoolSpread = 1.25;
constexpr int kMaxPools = 8;

void AddOpenings(const std::vector<Machine>& machines, PoolSlots& pool) {
  const auto state = [&](int machine) {
    return std::pair(machines[machine].available_time, machines[machine].completed_batches);
  };
  std::vector<int> order(machines.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, state);
  const int least_group = (static_cast<int>(machines.size()) - 1) / kMaxOpenings + 1;
  pool.opening_of.resize(machines.size());
  for (size_t i = 0; i < order.size(); ++i) {
    const auto [available, completed] = state(order[i]);
    if (i == 0 ||
        (state(order[i - 1]) != state(order[i]) && pool.slots.back().capacity >= least_group)) {
      pool.slots.push_back({.position = completed + 1, .earliest = available});
    }
    Slot& opening = pool.slots.back();
    opening.position = std::min(opening.position, completed + 1);
    opening.end_position = std::max(opening.end_position, completed + 2);
    ++opening.capacity;
    pool.opening_of[order[i]] = pool.size() - 1;
  }
  pool.opening_count = pool.size();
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

std::vector<std::vector<int>> PoolsOf(const std::vector<Machine>& machines, double depth) {
  const auto last_position = [&](int machine) {
    return machines[machine].completed_batches + depth;
  };
  std::vector<int> order(machines.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {},
                           [&](int machine) { return machines[machine].completed_batches; });
  const double range = last_position(order.back()) / last_position(order.front());
  const double spread = std::max(kPoolSpread, std::pow(range, 1.0 / kMaxPools));
  std::vector<std::vector<int>> pools;
  for (const int machine : order) {
    if (pools.empty() || last_position(machine) > spread * last_position(pools.back()[0]))
      pools.emplace_back();
    pools.back().push_back(machine);
  }
  return pools;
}

PoolSlots PoolSlots::From(const std::vector<Machine>& machines, const IsolatedStage& view,
                          int batch_count) {
  PoolSlots pool;
  AddOpenings(machines, pool);

  std::vector<double> waits = {0};
  for (const auto& task : std::views::reverse(view.tasks)) {
    waits.push_back(waits.back() + task.duration);
  }
  const double first_head = view.starts.empty() ? 0 : view.starts[0];
  int position = std::ranges::min(pool.slots, {}, &Slot::position).position + 1;
  for (double room = batch_count; view.wears;) {
    const int end_position = position + std::max(1, position / kPositionsPerWidth);
    const Slot band = MakeBand(position, end_position, machines, waits, first_head);
    room -= band.capacity;
    if (room < 0) break;
    pool.slots.push_back(band);
    position = end_position;
  }
  pool.slots.push_back(MakeBand(position, kEndlessPosition, machines, waits, first_head));
  for (int band = pool.last_band() - 1; band >= pool.opening_count; --band) {
    pool.slots[band].earliest = std::min(pool.slots[band].earliest, pool.slots[band + 1].earliest);
  }
  return pool;
}

int PoolSlots::SlotOf(int machine, int position, bool is_first) const {
  if (is_first) return opening_of[machine];
  int band = opening_count;
  while (slots[band].end_position <= position) ++band;
  return band;
}

int PoolSlots::FirstBandAfter(int slot) const {
  int band = std::max(slot, opening_count);
  while (band < last_band() && slots[band].position < slots[slot].end_position) ++band;
  return band;
}

}  // namespace fabsched::special::two_stage
