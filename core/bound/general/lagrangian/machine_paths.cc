#include "core/bound/general/lagrangian/machine_paths.h"

#include <algorithm>

#include "core/model/batch_rules.h"

namespace fabsched {

MachinePaths::MachinePaths(const JobsAlone& alone, int stage, const std::vector<BatchKind>& kinds,
                           const MachineClass& machines, TimeGrid grid)
    : alone_(alone), stage_(stage), machines_(machines.machines), grid_(grid) {
  const StageData& rules = alone.instance().stages[stage];
  const bool starts_unset = rules.last_family[machines_[0]] == kNoFamily;
  for (const int index : machines.kinds) {
    const BatchKind& kind = kinds[index];
    if (kind.duration < grid.tick) continue;  // Its jobs have no price.
    const LeastSetup& setup = alone.stage(stage).setup(kind.family);
    if (lanes_.empty() || (lanes_.back().family != kind.family && !rules.setups.empty())) {
      lanes_.push_back({kind.family, grid.Ticks(setup.change.time)});
    }
    moves_.push_back({.kind = index,
                      .lane = static_cast<int>(lanes_.size()) - 1,
                      .ticks = grid.Ticks(kind.duration),
                      .repeat_ticks = grid.Ticks(kind.duration + setup.any.time),
                      .duration = kind.duration,
                      .setup = starts_unset ? 0 : setup.any.time});
  }
  choices_.resize((grid.size + 1) * lanes_.size());
  best_change_.assign(grid.size + 1, {grid.size, 0});
}

double MachinePaths::Solve(ProfitTable& table, std::span<double> cover, int64_t& work) {
  if (moves_.empty()) return 0;
  int first = grid_.size;
  for (const int machine : machines_) {
    first =
        std::min(first, grid_.Ticks(alone_.instance().machines[stage_][machine].available_time));
  }
  for (int tick = grid_.size - 1; tick >= first; --tick) SolveTick(table, tick);
  work += (grid_.size - first) * (3 * std::ssize(moves_) + 5 * std::ssize(lanes_));

  double profit = 0;
  for (const int machine : machines_) {
    Place place = FirstPlace(machine);
    for (profit += At(place).profit; At(place).profit > 0; work += 3) {
      if (At(place).move == kWait) {
        ++place.tick;
      } else {
        const Move& move = moves_[At(place).move];
        table.Cover(move.kind, place.tick, cover, work);
        place = After(move, place.tick);
      }
    }
  }
  return profit;
}

void MachinePaths::SolveTick(const ProfitTable& table, int tick) {
  const int lane_count = static_cast<int>(lanes_.size());
  for (int lane = 0; lane < lane_count; ++lane) At({tick, lane}) = {At({tick + 1, lane}).profit};
  for (int index = 0; index < std::ssize(moves_); ++index) {
    const Move& move = moves_[index];
    const std::vector<double>& profits = table.profits(move.kind);
    if (tick >= std::ssize(profits) || profits[tick] == 0) continue;
    const double profit = profits[tick] + At(After(move, tick)).profit;
    Choice& choice = At({tick, move.lane});
    if (profit > choice.profit && IsUp(move, tick)) choice = {profit, index};
  }
  best_change_[tick] = {grid_.size, 0};
  for (int lane = 0; lane < lane_count; ++lane) {
    Keep(best_change_[tick], {tick + lanes_[lane].change_ticks, lane});
  }
}

// Whether the batch can start at some time within the tick.
bool MachinePaths::IsUp(const Move& move, int tick) const {
  const Instance& instance = alone_.instance();
  return ClearOfDowntimes(instance, instance.machines[stage_][machines_[0]], tick * grid_.tick,
                          move.setup, move.duration) < (tick + 1) * grid_.tick;
}

MachinePaths::Place MachinePaths::After(const Move& move, int tick) {
  Place best = best_change_[std::min(tick + move.ticks, grid_.size)];
  Keep(best, {tick + move.repeat_ticks, move.lane});
  return best;
}

MachinePaths::Place MachinePaths::FirstPlace(int machine) {
  Place best = {grid_.size, 0};
  for (int lane = 0; lane < std::ssize(lanes_); ++lane) {
    const double start = alone_.stage(stage_).FirstStart(machine, lanes_[lane].family);
    Keep(best, {grid_.Ticks(start), lane});
  }
  return best;
}

}  // namespace fabsched
