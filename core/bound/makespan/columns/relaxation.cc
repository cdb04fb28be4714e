#include "core/bound/makespan/columns/relaxation.h"

#include <cmath>
#include <iterator>
#include <utility>

#include "core/bound/makespan/instant/worn_load.h"
#include "core/model/limits.h"

namespace fabsched {
namespace {

constexpr size_t kMaxThresholds = 8;

// Time 0, and a spread of the heads if some jobs come late. None is above the known bound.
std::vector<double> ChooseThresholds(const Instance& instance, const IsolatedStage& view,
                                     double known_bound) {
  std::vector<double> thresholds = {0};
  if (std::ranges::none_of(instance.jobs, [](const JobData& job) { return job.release > 0; })) {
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

double CostOf(const Entries& entries, const Prices& prices) {
  double cost = 0;
  for (const Entry& entry : entries) cost += entry.value * prices[entry.row];
  return cost;
}

Relaxation::Relaxation(const Instance& instance, JobTypes types, double known_bound,
                       int batch_count)
    : instance_(instance), types_(std::move(types)), known_bound_(known_bound) {
  for (const JobType& type : types_.types) rows_.push_back({-1.0 * type.count()});
  for (const TypeFamily& family : types_.families) rows_.push_back({-1.0 * family.least_batches});
  const std::vector<IsolatedStage> views = IsolateStages(instance);
  const SizeMeasures measures(instance);
  for (int index = 0; index < instance.stage_count; ++index) {
    AddStage(index, views[index], measures, batch_count);
  }
  if (instance.stage_count == 2) {
    closing_row_ = static_cast<int>(rows_.size());
    rows_.push_back({static_cast<double>(instance.machine_count(0)), true});
  }
}

void Relaxation::AddStage(int index, const IsolatedStage& view, const SizeMeasures& measures,
                          int batch_count) {
  StageRows& stage = stages_[index];
  stage.slots = StageSlots::From(instance_.machines[index], view, batch_count);
  stage.first_slot_row = static_cast<int>(rows_.size());
  for (int slot = 0; slot < stage.slots.last_band(); ++slot) {
    rows_.push_back({stage.slots.slots[slot].capacity, stage.slots.IsOpening(slot)});
  }
  stage.thresholds = ChooseThresholds(instance_, view, known_bound_);
  stage.first_load_row = static_cast<int>(rows_.size());
  rows_.resize(rows_.size() + stage.thresholds.size());

  const std::vector<double> values = PositionValues(view, measures);
  for (const Slot& slot : stage.slots.slots) {
    const size_t offset = slot.position - view.first_positions[0];
    stage.slot_values.push_back(offset < values.size() ? values[offset] : 0);
  }

  std::vector<double> logarithms;
  logarithms.reserve(stage.slots.slots.size());
  for (const Slot& slot : stage.slots.slots) logarithms.push_back(std::log(slot.position));
  for (const JobType& type : types_.types) {
    for (const double logarithm : logarithms) {
      // Validation keeps wear finite only at the positions that a schedule can reach.
      stage.wear.push_back(std::min(std::exp(type.profile.rate * logarithm), kMaxTime));
    }
  }
}

Shape Relaxation::ShapeOf(const TypeList& batch) const {
  Shape shape = {types_.types[batch[0]].profile, batch[0]};
  for (const int type : batch) shape.Include(type, types_.types[type].profile);
  return shape;
}

double Relaxation::ReadyForLastStage(const Shape& shape) const {
  if (!HasTwoStages(shape.steepest)) return shape.profile.release;
  const StageSlots& first = stages_[0].slots;
  return std::max(shape.profile.release, first.slots[0].earliest) +
         shape.profile.time[0] * WearOf(shape, 0)[first.least_worn];
}

// Returns the earliest end.
double Relaxation::AddOperation(const Shape& shape, int index, int slot, double ready, double tail,
                                Entries& entries) const {
  const StageRows& stage = stages_[index];
  const double duration = shape.profile.time[index] * WearOf(shape, index)[slot];
  const double end = std::max(ready, stage.slots.slots[slot].earliest) + duration;
  if (slot != stage.slots.last_band()) entries.push_back({stage.first_slot_row + slot, 1});
  int row = stage.first_load_row;
  for (const double threshold : stage.thresholds) {
    const double time = TimeAfter(threshold, end, duration, stage.slots.IsOpening(slot)) +
                        TailAfter(threshold, tail);
    entries.push_back({row++, time / known_bound_});
  }
  return end;
}

Entries Relaxation::EntriesOf(const Column& column) const {
  Entries entries;
  for (const int type : column.types) {
    if (entries.empty() || entries.back().row != type) entries.push_back({type, 0});
    --entries.back().value;
  }
  entries.push_back({family_row(types_.types[column.types[0]].family), -1});

  const Shape shape = ShapeOf(column.types);
  const auto [slots, closes] = column.placement;
  double ready = ReadyForLastStage(shape);
  if (HasTwoStages(shape.steepest)) {
    const double tail = closes ? shape.profile.time[1] * WearOf(shape, 1)[slots[1]] : 0;
    const double end = AddOperation(shape, 0, slots[0], shape.profile.release, tail, entries);
    // Pricing could not afford to let every stage-2 slot depend on the slot before.
    if (stages_[1].slots.IsOpening(slots[1])) ready = end;
  }
  AddOperation(shape, last_stage(), slots[last_stage()], ready, 0, entries);

  if (closes) {
    // Its machine's share of every later band is gone.
    entries.push_back({closing_row_, 1});
    const StageSlots& first = stages_[0].slots;
    for (int band = first.FirstBandAfter(slots[0]); band < first.last_band(); ++band) {
      entries.push_back({stages_[0].first_slot_row + band, 1.0 * first.slots[band].width()});
    }
  }
  return entries;
}

Entries Relaxation::MakespanEntries() const {
  Entries entries;
  for (int index = 0; index <= last_stage(); ++index) {
    for (int i = 0; i < std::ssize(stages_[index].thresholds); ++i) {
      entries.push_back({stages_[index].first_load_row + i, -1.0 * instance_.machine_count(index)});
    }
  }
  return entries;
}

std::vector<std::pair<Entries, double>> Relaxation::IdleColumns() const {
  std::vector<std::pair<Entries, double>> columns;
  for (int index = 0; index <= last_stage(); ++index) {
    const StageRows& stage = stages_[index];
    for (int slot = 0; slot < stage.slots.opening_count; ++slot) {
      Entries entries = {{stage.first_slot_row + slot, 1}};
      for (int i = 0; i < std::ssize(stage.thresholds); ++i) {
        entries.push_back({stage.first_load_row + i, 1});
      }
      if (index < last_stage()) entries.push_back({closing_row_, 1});
      columns.emplace_back(std::move(entries), stage.slots.slots[slot].capacity);
    }
  }
  return columns;
}

std::vector<Column> Relaxation::ColumnsOf(const Plan& plan) const {
  std::vector<Column> columns;
  columns.reserve(plan.batches.size());
  for (const JobList& batch : plan.batches) columns.push_back({types_.TypesOf(batch)});
  for (int index = 0; index <= last_stage(); ++index) {
    for (int machine = 0; machine < instance_.machine_count(index); ++machine) {
      const Sequence& sequence = plan.sequences[index][machine];
      int position = instance_.machines[index][machine].completed_batches;
      for (const int batch : sequence) {
        Placement& placement = columns[batch].placement;
        placement.slot[index] =
            stages_[index].slots.SlotOf(machine, ++position, batch == sequence[0]);
        if (index < last_stage()) placement.closes = batch == sequence.back();
      }
    }
  }
  return columns;
}

}  // namespace fabsched
