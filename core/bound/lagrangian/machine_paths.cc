#include "core/bound/lagrangian/machine_paths.h"

#include <algorithm>

#include "core/model/batch_rules.h"

namespace fabsched {
namespace {

constexpr size_t kMostDowntimes = 64;  // A long batch may have to look past each, at every tick.

bool IsCleaningDue(const StageData& stage, int batches) {
  return Prepare(stage, {.wear = batches, .family = kNoFamily}, 0, false).cleans;
}

}  // namespace

int MachinePaths::WearLevels(const StageData& stage, const std::vector<BatchKind>& kinds) {
  if (IsCleaningDue(stage, kMostWearLevels)) return stage.cleaning->max_batches;
  const bool wears = std::ranges::any_of(
      kinds, [](const BatchKind& kind) { return kind.wear_time.back() > 0.005 * kind.duration; });
  return wears ? kMostWearLevels : 1;
}

MachinePaths::MachinePaths(const JobsAlone& alone, int stage, const ProfitTable& table,
                           const MachineClass& machines, TimeGrid grid,
                           std::vector<double>& scratch)
    : alone_(alone),
      stage_(stage),
      table_(table),
      grid_(grid),
      wear_levels_(table.wear_levels()),
      first_tick_(grid.size),
      profits_(scratch) {
  const std::vector<BatchKind>& kinds = table.kinds();
  const StageData& rules = alone.instance().stages[stage];
  has_first_setup_ = rules.last_family[machines.machines[0]] != kNoFamily;
  for (const Downtime& downtime :
       alone.instance().machines[stage][machines.machines[0]].downtimes) {
    if (downtime.end_time < 0 || calendar_.downtimes.size() == kMostDowntimes) continue;
    calendar_.downtimes.push_back(downtime);
  }

  std::vector<int> lane_families;
  for (const int index : machines.kinds) {
    if (lane_families.empty() ||
        (lane_families.back() != kinds[index].family && !rules.setups.empty())) {
      lane_families.push_back(kinds[index].family);
    }
  }
  places_per_tick_ = (static_cast<int>(lane_families.size()) + 1) * wear_levels_;
  moves_.reserve(machines.kinds.size() * wear_levels_);
  changes_.reserve(lane_families.size() * wear_levels_);
  for (int lane = 0; const int index : machines.kinds) {
    if (lane_families[lane] != kinds[index].family && !rules.setups.empty()) ++lane;
    if (!grid.is_safe() || kinds[index].duration >= grid.tick) AddMoves(kinds[index], index, lane);
  }
  for (int lane = 0; lane < std::ssize(lane_families); ++lane) {
    const double time = alone.stage(stage).setup(lane_families[lane]).change.time;
    for (int wear = 0; wear < wear_levels_; ++wear) {
      changes_.push_back({PlaceAt(0, kNoLane, wear), PlaceAt(time, lane, wear)});
    }
  }
  for (const int machine : machines.machines) {
    first_places_.push_back(FirstPlaces(machine, lane_families));
    for (const int place : first_places_.back()) {
      first_tick_ = std::min(first_tick_, place / places_per_tick_);
    }
  }

  farthest_ = places_per_tick_;
  for (const Move& move : moves_) farthest_ = std::max(farthest_, std::ranges::max(move.to));
  for (const Change& change : changes_) farthest_ = std::max(farthest_, change.to);
}

void MachinePaths::AddMoves(const BatchKind& kind, int index, int lane) {
  const StageData& rules = alone_.instance().stages[stage_];
  const double setup = alone_.stage(stage_).setup(kind.family).any.time;
  for (int wear = 0; wear < wear_levels_; ++wear) {
    const int row = table_.RowOf(index, wear);
    const std::span<const double> profits = table_.profits(row);
    if (profits.empty()) continue;
    end_tick_ = std::max(end_tick_, static_cast<int>(profits.size()));
    const double duration = kind.duration + kind.wear_time[wear];
    const auto place_after = [&](bool cleans, int next_lane) {
      const double time = std::max(duration, grid_.tick) + (next_lane == kNoLane ? 0 : setup);
      if (cleans ? rules.cleaning.has_value() : IsCleaningDue(rules, wear + 1)) {
        return PlaceAt(time + rules.cleaning->time, next_lane, 0);
      }
      return PlaceAt(time, next_lane, std::min(wear + 1, wear_levels_ - 1));
    };
    moves_.push_back({.profits = profits,
                      .row = row,
                      .from = PlaceAt(0, lane, wear),
                      .to = {place_after(false, lane), place_after(false, kNoLane),
                             place_after(true, lane), place_after(true, kNoLane)},
                      .duration = duration,
                      .setup = has_first_setup_ ? setup : 0});
  }
}

std::vector<int> MachinePaths::FirstPlaces(int machine,
                                           const std::vector<int>& lane_families) const {
  const StageData& rules = alone_.instance().stages[stage_];
  const int completed = alone_.instance().machines[stage_][machine].completed_batches;
  const int wear = completed + 1 - alone_.stage(stage_).LeastWear(machine);
  std::vector<int> places;
  for (int lane = 0; lane < std::ssize(lane_families); ++lane) {
    const double start = alone_.stage(stage_).FirstStart(machine, lane_families[lane]);
    if (!IsCleaningDue(rules, completed)) {
      places.push_back(PlaceAt(start, lane, std::min(wear, wear_levels_ - 1)));
    }
    if (rules.cleaning) places.push_back(PlaceAt(start + rules.cleaning->time, lane, 0));
  }
  return places;
}

double MachinePaths::Solve(std::vector<TimedRow>& batches, int64_t& work) {
  if (moves_.empty()) return 0;
  const size_t beyond = end_tick_ * places_per_tick_;
  profits_.resize(std::max(profits_.size(), beyond + farthest_));
  std::fill_n(&profits_[beyond], farthest_, 0);
  for (int tick = end_tick_ - 1; tick >= first_tick_; --tick) SolveTick(tick);
  const int64_t ticks = std::max(0, end_tick_ - first_tick_);
  work += 500 + 30 * std::ssize(moves_) +
          ticks * (10 + 4 * std::ssize(moves_) + 2 * std::ssize(changes_));

  double profit = 0;
  for (const std::vector<int>& places : first_places_) {
    const auto profit_at = [&](int place) { return place < beyond ? profits_[place] : 0; };
    int place = std::ranges::max(places, {}, profit_at);
    profit += profit_at(place);
    for (; profit_at(place) > 0; work += 20 + std::ssize(moves_)) {
      place = Follow(place, batches);
    }
    work += ticks;
  }
  return profit;
}

void MachinePaths::SolveTick(int tick) {
  double* const now = &profits_[tick * places_per_tick_];
  std::copy_n(now + places_per_tick_, places_per_tick_, now);  // A machine may wait.
  for (const Move& move : moves_) {
    const double profit = ProfitOf(move, tick);
    if (calendar_.downtimes.empty() || (profit > now[move.from] && IsUp(move, tick))) {
      now[move.from] = std::max(now[move.from], profit);
    }
  }
  for (const Change& change : changes_) {
    now[change.from] = std::max(now[change.from], now[change.to]);
  }
}

// With the best that can follow it.
inline double MachinePaths::ProfitOf(const Move& move, int tick) const {
  if (tick >= std::ssize(move.profits) || move.profits[tick] == 0) return 0;
  const double* const now = &profits_[tick * places_per_tick_];
  return move.profits[tick] +
         std::max({now[move.to[0]], now[move.to[1]], now[move.to[2]], now[move.to[3]]});
}

// Whether the batch can start at some time within the tick.
bool MachinePaths::IsUp(const Move& move, int tick) const {
  const double start = ClearOfDowntimes(alone_.instance(), calendar_, grid_.FirstTimeOf(tick),
                                        move.setup, move.duration);
  return start < grid_.FirstTimeOf(tick + 1);
}

// Takes the next change or batch of the best path from a place that has a profit, and returns where
// that leads.
int MachinePaths::Follow(int place, std::vector<TimedRow>& batches) const {
  while (profits_[place + places_per_tick_] == profits_[place]) place += places_per_tick_;
  const int tick = place / places_per_tick_;
  const int from = place % places_per_tick_;
  const int now = place - from;
  if (from < wear_levels_) {
    return now + std::ranges::max(changes_, {}, [&](const Change& change) {
                   return change.from == from ? profits_[now + change.to] : -1;
                 }).to;
  }
  const Move* best = nullptr;
  double most = -1;
  for (const Move& move : moves_) {
    if (move.from != from || ProfitOf(move, tick) <= most || !IsUp(move, tick)) continue;
    most = ProfitOf(move, tick);
    best = &move;
  }
  batches.push_back({best->row, tick});
  return now + std::ranges::max(best->to, {}, [&](int to) { return profits_[now + to]; });
}

}  // namespace fabsched
