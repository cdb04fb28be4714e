#include "core/special/two_stage/bound/pooled/pooled_relaxation.h"

#include <cmath>
#include <iterator>
#include <utility>

#include "core/special/two_stage/bound/pooled/slot_costs.h"

namespace fabsched::special::two_stage {
namespace {

constexpr size_t kMaxThresholds = 8;

// Time 0, and a spread of the heads if some jobs come late. None is above the known bound.
std::vector<double> ChooseThresholds(const PlainInstance& instance, const IsolatedStage& view,
                                     double known_bound) {
  std::vector<double> thresholds = {0};
  if (std::ranges::none_of(instance.jobs, [](const PlainJob& job) { return job.release > 0; })) {
    return thresholds;
  }
  const std::vector<double> heads = Smallest(view.tasks, &StageTask::head, view.tasks.size());
  if (heads.empty()) return thresholds;
  const double spacing = heads.back() / kMaxThresholds;
  for (const double head : heads) {
    if (head > thresholds.back() + spacing && head < known_bound) thresholds.push_back(head);
  }
  return thresholds;
}

}  // namespace

PooledRelaxation::PooledRelaxation(const PlainInstance& instance, const JobTypes& types,
                                   double known_bound, int batch_count)
    : Relaxation(instance, types, known_bound) {
  const std::vector<IsolatedStage> views = IsolateStages(instance);
  for (int index = 0; index < instance.stage_count; ++index)
    AddStage(index, views[index], batch_count);
  const std::vector<Slot>& fresh = stages_[0].pools[0].slots.slots;
  freshest_slot_ =
      static_cast<int>(std::ranges::min_element(fresh, {}, &Slot::position) - fresh.begin());
  for (const Machine& machine : instance.machines[0])
    first_start_ = std::min(first_start_, machine.available_time);
}

void PooledRelaxation::AddStage(int index, const IsolatedStage& view, int batch_count) {
  const std::vector<Machine>& all = instance().machines[index];
  const double depth = std::max(1.0, 1.0 * batch_count / instance().machine_count(index));
  StageRows& stage = stages_[index];
  stage.thresholds = ChooseThresholds(instance(), view, known_bound());
  std::vector<int> positions;
  for (std::vector<int>& members : PoolsOf(all, view.wears ? depth : kMaxTime)) {
    std::vector<Machine> machines;
    machines.reserve(members.size());
    for (const int machine : members) machines.push_back(all[machine]);
    const auto count = static_cast<double>(machines.size());
    // A fresh pool runs more than its share of the batches.
    const int batches = std::min(batch_count, static_cast<int>(2 * depth * count));
    Pool pool = {.machines = std::move(members),
                 .slots = PoolSlots::From(machines, view, batches),
                 .first_slot = static_cast<int>(positions.size()),
                 .first_slot_row = static_cast<int>(rows().size())};
    for (int slot = 0; slot < pool.slots.last_band(); ++slot) {
      AddRow({pool.slots.slots[slot].capacity, pool.slots.IsOpening(slot)});
    }
    pool.first_load_row = static_cast<int>(rows().size());
    for (size_t i = 0; i < stage.thresholds.size(); ++i) AddRow({});
    if (index < last_stage()) pool.closing_row = AddRow({count, true});
    for (const Slot& slot : pool.slots.slots) positions.push_back(slot.position);
    stage.pool_of.resize(positions.size(), static_cast<int>(stage.pools.size()));
    stage.pools.push_back(std::move(pool));
  }
  SetPositions(index, positions);
}

double PooledRelaxation::ReadyForLastStage(const Shape& shape) const {
  if (!HasTwoStages(shape.steepest)) return shape.profile.release;
  return std::max(shape.profile.release, first_start_) +
         shape.profile.time[0] * WearOf(shape, 0)[freshest_slot_];
}

// Returns the earliest end.
double PooledRelaxation::AddOperation(const Shape& shape, int index, int slot, double ready,
                                      double tail, Entries& entries) const {
  const Pool& pool = PoolOf(index, slot);
  const int own_slot = slot - pool.first_slot;
  const double duration = shape.profile.time[index] * WearOf(shape, index)[slot];
  const double end = std::max(ready, pool.slots.slots[own_slot].earliest) + duration;
  if (own_slot != pool.slots.last_band()) entries.push_back({pool.first_slot_row + own_slot, 1});
  int load_row = pool.first_load_row;
  for (const double threshold : stages_[index].thresholds) {
    const double time = TimeAfter(threshold, end, duration, pool.slots.IsOpening(own_slot)) +
                        TailAfter(threshold, tail);
    entries.push_back({load_row++, time / known_bound()});
  }
  return end;
}

void PooledRelaxation::AddMachineEntries(const Shape& shape, const Placement& placement,
                                         Entries& entries) const {
  const auto& slots = placement.slot;
  double ready = ReadyForLastStage(shape);
  if (HasTwoStages(shape.steepest)) {
    const double tail = placement.closes ? shape.profile.time[1] * WearOf(shape, 1)[slots[1]] : 0;
    const double end = AddOperation(shape, 0, slots[0], shape.profile.release, tail, entries);
    // Pricing could not afford to let every stage-2 slot depend on the slot before.
    if (const Pool& next = PoolOf(1, slots[1]); next.slots.IsOpening(slots[1] - next.first_slot))
      ready = end;
  }
  AddOperation(shape, last_stage(), slots[last_stage()], ready, 0, entries);
  if (!placement.closes) return;

  // Its machine's share of every later band is gone.
  const Pool& pool = PoolOf(0, slots[0]);
  entries.push_back({pool.closing_row, 1});
  for (int band = pool.slots.FirstBandAfter(slots[0] - pool.first_slot);
       band < pool.slots.last_band(); ++band) {
    entries.push_back({pool.first_slot_row + band, 1.0 * pool.slots.slots[band].width()});
  }
}

Entries PooledRelaxation::MakespanEntries() const {
  Entries entries;
  for (const StageRows& stage : stages_) {
    for (const Pool& pool : stage.pools) {
      for (int i = 0; i < std::ssize(stage.thresholds); ++i) {
        entries.push_back({pool.first_load_row + i, -static_cast<double>(pool.machines.size())});
      }
    }
  }
  return entries;
}

std::vector<std::pair<Entries, double>> PooledRelaxation::IdleColumns() const {
  std::vector<std::pair<Entries, double>> columns;
  for (const StageRows& stage : stages_) {
    for (const Pool& pool : stage.pools) {
      for (int slot = 0; slot < pool.slots.opening_count; ++slot) {
        Entries entries = {{pool.first_slot_row + slot, 1}};
        for (int i = 0; i < std::ssize(stage.thresholds); ++i)
          entries.push_back({pool.first_load_row + i, 1});
        if (pool.closing_row >= 0) entries.push_back({pool.closing_row, 1});
        columns.emplace_back(std::move(entries), pool.slots.slots[slot].capacity);
      }
    }
  }
  return columns;
}

std::vector<Column> PooledRelaxation::ColumnsOf(const LinePlan& plan) const {
  std::vector<Column> columns;
  columns.reserve(plan.batches.size());
  for (const JobList& batch : plan.batches) columns.push_back({types().TypesOf(batch)});
  for (int index = 0; index <= last_stage(); ++index) {
    for (const Pool& pool : stages_[index].pools) {
      for (int member = 0; member < std::ssize(pool.machines); ++member) {
        const Sequence& sequence = plan.sequences[index][pool.machines[member]];
        int position = instance().machines[index][pool.machines[member]].completed_batches;
        for (const int batch : sequence) {
          Placement& placement = columns[batch].placement;
          placement.slot[index] =
              pool.first_slot + pool.slots.SlotOf(member, ++position, batch == sequence[0]);
          placement.closes |= pool.closing_row >= 0 && batch == sequence.back();
        }
      }
    }
  }
  return columns;
}

std::unique_ptr<PlacementCosts> PooledRelaxation::CostsAt(const Prices& prices,
                                                          double horizon) const {
  return std::make_unique<SlotCosts>(*this, prices, horizon);
}

// Its share of the later slots, and its time. The most worn pool that has the position stands for
// it.
double PooledRelaxation::MachineValue(const Prices& prices, int index, int position,
                                      double time) const {
  const StageRows& stage = stages_[index];
  const auto first_position = [&](const Pool& pool) {
    return instance().machines[index][pool.machines[0]].completed_batches + 1;
  };
  const Pool& pool =
      *std::prev(std::ranges::upper_bound(stage.pools, position, {}, first_position));
  double value = 0;
  for (int slot = 0; slot < pool.slots.last_band(); ++slot) {
    const Slot& place = pool.slots.slots[slot];
    const double price = std::max(0.0, prices[pool.first_slot_row + slot]);
    if (!pool.slots.IsOpening(slot)) {
      value += price * std::clamp(place.end_position - position, 0, place.width());
    } else if (position == first_position(pool) && position == place.position) {
      value += price * place.capacity / static_cast<double>(pool.machines.size());
    }
  }
  // A machine's first batch pays for all the time before it.
  if (position == first_position(pool)) time = 0;
  for (int i = 0; i < std::ssize(stage.thresholds); ++i) {
    value +=
        prices[pool.first_load_row + i] * (1 - std::max(time, stage.thresholds[i]) / known_bound());
  }
  return value;
}

}  // namespace fabsched::special::two_stage
