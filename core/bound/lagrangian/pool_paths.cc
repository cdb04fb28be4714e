#include "core/bound/lagrangian/pool_paths.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "core/bound/lagrangian/machine_paths.h"
#include "core/bound/rounding.h"

namespace fabsched {
namespace {

constexpr int kLeastResolution = 2;

// Each pool has its part of these. A cell is a tick, a kind of batch and a level of wear.
constexpr double kMostMembers = 400'000;  // Of kinds: 10 MB.
constexpr double kMostCells = 6e6;        // Most have no profit to store, or share a row.
constexpr double kMostMemberTicks = 2e7;  // They set the time to fill a table.

constexpr double kMostCellsOfClass = 2e5;  // Solved at one go, in about a millisecond.

double PartOfSteps(const JobsAlone& alone, const Pool& pool) {
  return static_cast<double>(pool.steps.size()) / alone.instance().step_count();
}

}  // namespace

PoolPaths::Readiness PoolPaths::Prepare(int64_t& work) {
  if (added_machines_ < pool_.machines.size()) {
    const int64_t members = kinds_.member_count();
    const int machine = pool_.machines[added_machines_++];
    if (alone_.instance().machines[pool_.stage][machine].available_time < horizon_) {
      kinds_.AddMachine(machine);
    }
    work += 500 + 30 * std::ssize(pool_.steps) + 100 * (kinds_.member_count() - members);
    const bool fits = kinds_.member_count() <= kMostMembers * PartOfSteps(alone_, pool_);
    return fits ? Readiness::kNotYet : Readiness::kTooLarge;
  }
  const StageData& stage = alone_.instance().stages[pool_.stage];
  for (const int levels : {MachinePaths::WearLevels(stage, kinds_.kinds()), 1}) {
    table_.emplace(kinds_.kinds(), levels);
    if (!kinds_.kinds().empty() && CanAfford(TickFor(kLeastResolution))) return Readiness::kReady;
  }
  return Readiness::kTooLarge;
}

// A power of two times the unit divides whole times without error.
double PoolPaths::TickFor(int resolution) const {
  const double unit = time_unit_ > 0 ? time_unit_ : 1;
  const double units = pool_.typical_duration() / resolution / unit;
  return std::max(time_unit_, unit * std::exp2(std::floor(std::log2(units))));
}

bool PoolPaths::CanAfford(double tick) const {
  const double ticks = std::ceil(horizon_ / tick);
  const double cells_of_kind = ticks * table_->wear_levels();
  const double part = PartOfSteps(alone_, pool_);
  return cells_of_kind * std::ssize(kinds_.kinds()) <= kMostCells * part &&
         ticks * kinds_.member_count() <= kMostMemberTicks * part &&
         std::ranges::all_of(kinds_.classes(), [&](const MachineClass& machines) {
           return cells_of_kind * std::ssize(machines.kinds) <= kMostCellsOfClass;
         });
}

void PoolPaths::UseGrid(int resolution, std::optional<double> dither) {
  double tick = TickFor(resolution);
  while (!CanAfford(tick)) tick *= 2;
  grid_ = {tick, static_cast<int>(std::ceil(horizon_ / tick)), time_unit_, dither};
}

// A step needs no machine after the horizon, nor in a batch that is shorter than a tick.
double PoolPaths::MostPrice(const StepCost& cost, int step) const {
  const bool may_be_short = grid_.is_safe() && kinds_.shortest_with(step) < grid_.tick;
  return may_be_short ? cost.Cheapest(Curve(horizon_)).cost : cost.Ceiling();
}

bool PoolPaths::Solve(const Multipliers& prices, int64_t limit, int64_t& work) {
  if (std::exchange(is_solved_, false)) {
    bids_.clear();
    bookings_.clear();
    solved_classes_ = 0;
    profit_ = 0;
  }
  while (work < limit && !is_solved_) {
    if (bids_.size() < pool_.steps.size()) {
      AddBid(prices, work);
    } else if (!table_->Fill(limit, work)) {
      break;
    } else if (!batches_.empty()) {
      table_->Book(batches_.back(), bookings_, work);
      batches_.pop_back();
    } else if (solved_classes_ < kinds_.classes().size()) {
      SolveClass(work);
    } else {
      is_solved_ = true;
    }
  }
  return is_solved_;
}

void PoolPaths::AddBid(const Multipliers& prices, int64_t& work) {
  const int index = static_cast<int>(bids_.size());
  const LeastStep& step = pool_.steps[index];
  const StepCost cost(alone_, prices, step);
  const double price = std::min(prices.of_step[step.index], MostPrice(cost, index));
  bids_.push_back({cost, price, cost.TooDearFrom(price)});
  work += kinds_.shortest_with(index) < grid_.tick ? 1000 : 150;
  if (bids_.size() == pool_.steps.size()) table_->Reset(bids_, grid_);
}

void PoolPaths::SolveClass(int64_t& work) {
  // If all machines rounded up in the same round, the pool's capacity would swing.
  TimeGrid grid = grid_;
  if (grid.dither) grid.dither = std::fmod(*grid.dither + solved_classes_ * std::numbers::sqrt2, 1);
  const MachineClass& machines = kinds_.classes()[solved_classes_++];
  profit_ += MachinePaths(alone_, pool_.stage, *table_, machines, grid, path_scratch_)
                 .Solve(batches_, work);
}

double PoolPaths::bound() const {
  double income = 0;
  for (const Bid& bid : bids_) income += bid.price - kRoundingMargin * std::abs(bid.price);
  return income - (1 + kRoundingMargin) * profit_;
}

}  // namespace fabsched
