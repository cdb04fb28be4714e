#include "core/special/two_stage/bound/timed/time_indexed_relaxation.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <ranges>
#include <set>
#include <utility>

#include "core/bound/rounding.h"
#include "core/special/plain_timing.h"
#include "core/special/two_stage/bound/timed/start_costs.h"

namespace fabsched::special::two_stage {
namespace {

// Each machine's next positions: one more than it uses in the plan.
std::vector<int> ReachablePositions(const PlainInstance& instance, const LinePlan& plan,
                                    int stage) {
  std::set<int> positions;
  for (int machine = 0; machine < instance.machine_count(stage); ++machine) {
    const int used = static_cast<int>(plan.sequences[stage][machine].size());
    const int first = instance.machines[stage][machine].completed_batches + 1;
    for (int i = 0; i <= used; ++i) positions.insert(first + i);
  }
  return {positions.begin(), positions.end()};
}

}  // namespace

int TimeIndexedRelaxation::LevelCount(const PlainInstance& instance, const LinePlan& plan) {
  int count = 0;
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    count += static_cast<int>(ReachablePositions(instance, plan, stage).size());
  }
  return count;
}

TimeIndexedRelaxation::TimeIndexedRelaxation(const PlainInstance& instance, const JobTypes& types,
                                             double known_bound, const LinePlan& plan, int cells)
    : Relaxation(instance, types, known_bound) {
  const double horizon = Makespan(instance, plan) * (1 + kRoundingMargin);
  known_point_ = std::max(1, static_cast<int>(known_bound / horizon * cells));
  cell_width_ = known_bound / known_point_;
  cells_ = static_cast<int>(horizon / cell_width_) + 1;
  for (int stage = 0; stage <= last_stage(); ++stage) AddStage(stage, plan);
}

void TimeIndexedRelaxation::AddStage(int stage, const LinePlan& plan) {
  const std::vector<int> positions = ReachablePositions(instance(), plan, stage);
  SetPositions(stage, positions);
  std::vector<Level>& levels = levels_[stage];
  for (int level = 0; level < std::ssize(positions); ++level) {
    const bool goes_on =
        level + 1 < std::ssize(positions) && positions[level + 1] == positions[level] + 1;
    levels.push_back(
        {positions[level], level + (goes_on ? 1 : 0), kNever, static_cast<int>(rows().size())});
    for (int point = 0; point <= cells_; ++point) AddRow({});
  }
  for (Level& level : std::views::reverse(levels)) {
    level.end_row = &level == &levels[level.next] ? AddRow({}) : levels[level.next].end_row;
  }

  for (const Machine& machine : instance().machines[stage]) {
    Level& level = levels[LevelOf(stage, machine.completed_batches + 1)];
    level.earliest = std::min(level.earliest, machine.available_time);
    ++machine_counts_[level.end_row];
    row(level.end_row).limit -= 1 + TimeLeft(0);
    // A machine that comes too late to be used must not count as ending after the makespan.
    for (const Entry& share : SharesOf(level, std::min(machine.available_time, known_bound()))) {
      row(share.row).limit += share.value;
    }
  }
  for (int level = 0; level < std::ssize(levels); ++level) {
    double shortest = kNever;
    for (int type = 0; type < types().size(); ++type) {
      const Shape shape = {types().types[type].profile, type};
      shortest = std::min(shortest, shape.profile.time[stage] * WearOf(shape, stage)[level]);
    }
    double& next_earliest = levels[levels[level].next].earliest;
    next_earliest = std::min(next_earliest, levels[level].earliest + shortest);
  }
}

// The last level that is no later, or else the first.
int TimeIndexedRelaxation::LevelOf(int stage, int position) const {
  const auto after = std::ranges::upper_bound(levels_[stage], position, {}, &Level::position);
  return std::max(0, static_cast<int>(after - levels_[stage].begin()) - 1);
}

std::array<Entry, 2> TimeIndexedRelaxation::SharesOf(const Level& level, double time) const {
  const double place = std::min<double>(time / cell_width_, cells_);
  const int cell = std::min(static_cast<int>(place), cells_ - 1);
  return {{{level.first_row + cell, cell + 1 - place}, {level.first_row + cell + 1, place - cell}}};
}

void TimeIndexedRelaxation::AddMachineEntries(const Shape& shape, const Placement& placement,
                                              Entries& entries) const {
  for (int stage = HasTwoStages(shape.steepest) ? 0 : last_stage(); stage <= last_stage();
       ++stage) {
    const int slot = placement.slot[stage];
    const Level& level = levels_[stage][slot];
    const double start = placement.start[stage];
    const double end = start + shape.profile.time[stage] * WearOf(shape, stage)[slot];
    for (const Entry& share : SharesOf(level, start)) entries.push_back(share);
    for (const Entry& share : SharesOf(levels_[stage][level.next], end)) {
      const auto same = std::ranges::find(entries, share.row, &Entry::row);
      (same == entries.end() ? entries.emplace_back(share.row) : *same).value -= share.value;
    }
  }
}

Entries TimeIndexedRelaxation::MakespanEntries() const {
  Entries entries;
  for (const auto& [end_row, machines] : machine_counts_)
    entries.push_back({end_row, -1.0 * machines});
  return entries;
}

// A machine waits until the next point, or ends.
std::vector<std::pair<Entries, double>> TimeIndexedRelaxation::IdleColumns() const {
  std::vector<std::pair<Entries, double>> columns;
  for (const Level& level : levels_ | std::views::join) {
    const double machines = machine_counts_.at(level.end_row);
    for (int point = 0; point < cells_; ++point) {
      const int from = level.first_row + point;
      columns.emplace_back(Entries{{from, 1}, {from + 1, -1}}, machines);
      if (point < known_point_) continue;
      columns.emplace_back(Entries{{from, 1}, {level.end_row, -TimeLeft(point)}}, machines);
    }
  }
  return columns;
}

// A machine is worth at least what it would be if it waited, or ended.
void TimeIndexedRelaxation::Repair(Prices& prices) const {
  for (const Level& level : levels_ | std::views::join) {
    for (int point = cells_ - 1; point >= 0; --point) {
      const int from = level.first_row + point;
      prices[from] =
          std::max({prices[from], prices[from + 1], TimeLeft(point) * prices[level.end_row]});
    }
  }
}

std::vector<Column> TimeIndexedRelaxation::ColumnsOf(const LinePlan& plan) const {
  std::vector<Column> columns;
  columns.reserve(plan.batches.size());
  for (const JobList& batch : plan.batches) columns.push_back({types().TypesOf(batch)});
  for (int stage = 0; stage < instance().stage_count; ++stage) {
    const std::vector<double> starts = StartTimes(instance(), plan, stage);
    for (int machine = 0; machine < instance().machine_count(stage); ++machine) {
      int level = LevelOf(stage, instance().machines[stage][machine].completed_batches + 1);
      for (const int batch : plan.sequences[stage][machine]) {
        columns[batch].placement.slot[stage] = level;
        columns[batch].placement.start[stage] = starts[batch];
        level = levels_[stage][level].next;
      }
    }
  }
  return columns;
}

std::unique_ptr<PlacementCosts> TimeIndexedRelaxation::CostsAt(const Prices& prices,
                                                               double horizon) const {
  return std::make_unique<StartCosts>(*this, prices, horizon);
}

double TimeIndexedRelaxation::MachineValue(const Prices& prices, int stage, int position,
                                           double time) const {
  const Level& level = levels_[stage][LevelOf(stage, position)];
  const auto [before, after] = SharesOf(level, time);
  return before.value * prices[before.row] + after.value * prices[after.row] -
         TimeLeft(0) * prices[level.end_row];
}

Prices TimeIndexedRelaxation::PricesLike(const Relaxation& other, const Prices& prices) const {
  const double scale = other.known_bound() / known_bound();
  Prices result(rows().size());
  for (int index = 0; index < first_machine_row(); ++index) {
    result[index] = std::max(0.0, scale * prices[index]);
  }
  for (int stage = 0; stage <= last_stage(); ++stage) {
    for (const Level& level : std::views::reverse(levels_[stage])) {
      const auto value_at = [&](double time) {
        return scale * other.MachineValue(prices, stage, level.position, time);
      };
      if (&level == &levels_[stage][level.next]) {
        // The end is priced as time is at the last level.
        const double loss =
            value_at(other.known_bound()) - value_at(other.known_bound() + cell_width_);
        result[level.end_row] = std::max(0.0, loss * known_point_);
      }
      // Here values count from the end of the grid, and not from the other's known bound.
      const double shift = result[level.end_row] * (TimeLeft(0) + 1 - scale);
      for (int point = 0; point <= cells_; ++point) {
        result[level.first_row + point] = std::max(0.0, value_at(point * cell_width_) + shift);
      }
    }
  }
  Repair(result);
  return result;
}

}  // namespace fabsched::special::two_stage
