#include "core/bound/lagrangian/delay_relaxation.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/bound/rounding.h"

namespace fabsched {
namespace {

// Ticks in a typical batch: at first, and on a grid that is fine enough to judge the next by.
constexpr int kCoarseTicks = 4;
constexpr int kFineTicks = 32;

// A cell is a tick, a kind of batch and a level of wear.
constexpr double kMostCells = 1.5e6;       // For all pools. Their profits take at most 24 MB.
constexpr double kMostCellsOfClass = 2e5;  // Solved at one go, in about a millisecond.

// Prices take hundreds of rounds to settle, which at this rate is too long to pay.
constexpr int64_t kMostRoundWork = 20'000'000;

double TypicalDuration(const Pool& pool) { return pool.steps[pool.steps.size() / 2].duration; }

}  // namespace

DelayRelaxation::DelayRelaxation(const JobsAlone& alone, const Pool& pool,
                                 const Capabilities& capabilities, Settings settings)
    : alone_(alone),
      pool_(pool),
      settings_(std::move(settings)),
      kinds_(alone, pool, capabilities, settings_.horizon),
      wear_levels_(MachinePaths::WearLevels(alone.instance().stages[pool.stage], kinds_.kinds)) {
  const double typical = TypicalDuration(pool);
  // A power of two times the unit divides whole times without error.
  const double unit = settings_.time_unit > 0 ? settings_.time_unit : 1;
  const double tick = std::max(
      settings_.time_unit, unit * std::exp2(std::floor(std::log2(typical / kCoarseTicks / unit))));
  if (!(tick > 0) || UseGrid(tick, settings_.delay_costs, PlannedCost())) return;
  wear_levels_ = 1;
  if (!UseGrid(tick, settings_.delay_costs, PlannedCost())) {
    UseGrid(2 * tick, settings_.delay_costs, PlannedCost());
  }
}

double DelayRelaxation::PlannedCost() const {
  return std::accumulate(settings_.delay_costs.begin(), settings_.delay_costs.end(), 0.0);
}

bool DelayRelaxation::Refine() {
  if (!ascent_ || tick_ <= settings_.time_unit) return false;
  if (std::max(round_work_, last_round_work_) > kMostRoundWork / 8) return false;
  const double gain = bound_ - std::exchange(coarser_bound_, bound_);
  const bool is_fine = tick_ * kFineTicks <= TypicalDuration(pool_);
  if (is_fine && gain <= 10 * settings_.tolerance) return false;
  // A finer grid adds only a small part.
  return UseGrid(tick_ / 2, ascent_->best_prices(), PlannedCost() / 10);
}

// Returns false, and changes nothing, if the grid is too large.
bool DelayRelaxation::UseGrid(double tick, const std::vector<double>& prices, double reach) {
  const double size = std::ceil(settings_.horizon / tick);
  double cells = 0;
  for (const MachineClass& machines : kinds_.classes) {
    const double own_cells = size * std::ssize(machines.kinds) * wear_levels_;
    if (own_cells > kMostCellsOfClass) return false;
    cells += own_cells;
  }
  if (cells == 0 || cells > kMostCells * settings_.memory_share) return false;

  // No price may pass what the job would cost after the horizon, where it could run for nothing.
  std::vector<PriceAscent::Price> limits;
  for (int index = 0; const LeastStep& step : pool_.steps) {
    const double end = std::max(settings_.horizon, step.head) + step.duration + step.tail;
    limits.push_back(
        {.start = prices[index++], .ceiling = alone_.DelayCost(step.job, end) / step.visits});
  }
  // So could a batch that is shorter than a tick.
  for (const BatchKind& kind : kinds_.kinds) {
    if (kind.duration >= tick) continue;
    for (const BatchKind::Member& member : kind.members) limits[member.step].ceiling = 0;
  }

  tick_ = tick;
  const TimeGrid grid = {tick, static_cast<int>(size)};
  ascent_.emplace(std::move(limits), reach, settings_.tolerance);
  table_.emplace(alone_, kinds_.kinds, grid);
  paths_.clear();
  for (const MachineClass& machines : kinds_.classes) {
    paths_.emplace_back(alone_, pool_.stage, kinds_.kinds, machines, grid, wear_levels_,
                        path_scratch_);
  }
  BeginRound();
  return true;
}

bool DelayRelaxation::done() const {
  return !ascent_ || ascent_->converged() || round_work_ > kMostRoundWork;
}

void DelayRelaxation::Climb(int64_t limit, int64_t& work) {
  while (!done() && work < limit) {
    const int64_t before = work;
    Advance(limit, work);
    round_work_ += work - before;
  }
}

// A round fills the table, finds each machine's path, and counts the jobs on the paths.
void DelayRelaxation::Advance(int64_t limit, int64_t& work) {
  if (!table_->Fill(limit, work)) return;
  if (!batches_.empty()) {
    table_->Cover(batches_.back(), cover_, work);
    batches_.pop_back();
  } else if (solved_classes_ < std::ssize(paths_)) {
    profit_ += paths_[solved_classes_++].Solve(*table_, batches_, work);
  } else {
    EndRound();
    BeginRound();
    work += 50 + 12 * std::ssize(cover_);
  }
}

void DelayRelaxation::BeginRound() {
  table_->Reset(ascent_->prices());
  solved_classes_ = 0;
  profit_ = 0;
  batches_.clear();
  last_round_work_ = std::exchange(round_work_, 0);
  cover_.assign(pool_.steps.size(), 0);
}

void DelayRelaxation::EndRound() {
  const std::vector<double>& prices = ascent_->prices();
  const double income = std::accumulate(prices.begin(), prices.end(), 0.0);
  const double value = income - profit_;
  bound_ = std::max(bound_, value - kRoundingMargin * (income + profit_));
  ascent_->Update(value, cover_);
}

}  // namespace fabsched
