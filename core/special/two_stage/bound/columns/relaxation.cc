#include "core/special/two_stage/bound/columns/relaxation.h"

#include <cmath>

#include "core/model/limits.h"

namespace fabsched::special::two_stage {

double CostOf(const Entries& entries, const Prices& prices) {
  double cost = 0;
  for (const Entry& entry : entries) cost += entry.value * prices[entry.row];
  return cost;
}

Relaxation::Relaxation(const PlainInstance& instance, const JobTypes& types, double known_bound)
    : instance_(instance), types_(types), known_bound_(known_bound) {
  for (const JobType& type : types.types) AddRow({-1.0 * type.count()});
  for (const TypeFamily& family : types.families) AddRow({-1.0 * family.least_batches});
}

int Relaxation::AddRow(Row row) {
  rows_.push_back(row);
  return static_cast<int>(rows_.size()) - 1;
}

void Relaxation::SetPositions(int stage, std::span<const int> positions) {
  slot_counts_[stage] = positions.size();
  std::vector<double> logarithms;
  logarithms.reserve(positions.size());
  for (const int position : positions) logarithms.push_back(std::log(position));
  for (const JobType& type : types_.types) {
    for (const double logarithm : logarithms) {
      // Validation keeps wear finite only at the positions that a schedule can reach.
      wear_[stage].push_back(std::min(std::exp(type.profile.rate * logarithm), kMaxTime));
    }
  }
}

Shape Relaxation::ShapeOf(const TypeList& batch) const {
  Shape shape = {types_.types[batch[0]].profile, batch[0]};
  for (const int type : batch) shape.Include(type, types_.types[type].profile);
  return shape;
}

Entries Relaxation::EntriesOf(const Column& column) const {
  Entries entries;
  for (const int type : column.types) {
    if (entries.empty() || entries.back().row != type) entries.push_back({type, 0});
    --entries.back().value;
  }
  entries.push_back({family_row(types_.types[column.types[0]].family), -1});
  AddMachineEntries(ShapeOf(column.types), column.placement, entries);
  return entries;
}

}  // namespace fabsched::special::two_stage
