#include "core/bound/lagrangian/pool_ascent.h"

#include <algorithm>
#include <utility>

namespace fabsched {
namespace {

constexpr int kLastResolution = 4096;

// Multipliers take hundreds of rounds to settle, which at this rate is too long to pay.
constexpr int64_t kMostRoundWork = 20'000'000;

}  // namespace

PoolAscent::PoolAscent(const JobsAlone& alone, const Pool& pool, PoolPaths& paths,
                       Multipliers& prices, double reach, double tolerance)
    : alone_(alone),
      pool_(pool),
      paths_(paths),
      prices_(prices),
      reach_(reach),
      tolerance_(tolerance),
      first_bound_(paths.bound()),
      bound_(first_bound_) {
  paths_.UseGrid(resolution_);
  Restart(reach / 4);
}

void PoolAscent::Restart(double reach) {
  std::vector<PriceAscent::Price> limits;
  floors_.clear();
  for (int index = 0; const LeastStep& step : pool_.steps) {
    const StepCost cost(alone_, prices_, step);
    const double floor = floors_.emplace_back(cost.Floor());
    limits.push_back({.start = std::max(0.0, prices_.of_step[step.index] - floor),
                      .ceiling = std::max(0.0, paths_.MostPrice(cost, index++) - floor)});
  }
  ascent_.emplace(std::move(limits), reach, tolerance_);
  SetPrices(ascent_->prices());
}

void PoolAscent::SetPrices(const std::vector<double>& surpluses) {
  for (size_t index = 0; index < floors_.size(); ++index) {
    prices_.of_step[pool_.steps[index].index] = floors_[index] + surpluses[index];
  }
}

void PoolAscent::Climb(int64_t limit, int64_t& work) {
  while (!done_ && work < limit) {
    const int64_t before = work;
    const bool is_solved = paths_.Solve(prices_, limit, work);
    round_work_ += work - before;
    if (is_solved) EndRound();
    work += 50 + 20 * std::ssize(floors_);
    done_ |= round_work_ > kMostRoundWork;
  }
}

void PoolAscent::EndRound() {
  const double value = paths_.bound();
  bound_ = std::max(bound_, value);
  std::vector<double> cover(floors_.size());
  for (const Booking& booking : paths_.bookings()) cover[booking.step] += booking.part;
  ascent_->Update(value, cover);
  SetPrices(ascent_->prices());
  if (ascent_->converged()) done_ = !Refine();
  round_work_ = 0;
}

// Starts again, on a finer grid if there is one, while that pays. Returns whether it did.
bool PoolAscent::Refine() {
  const double value = ascent_->best_value();
  const double gain = value - std::exchange(coarser_value_, value);
  if (gain <= 10 * tolerance_ || round_work_ > kMostRoundWork / 8) return false;
  resolution_ = std::min(2 * resolution_, kLastResolution);
  paths_.UseGrid(resolution_);
  SetPrices(ascent_->best_prices());
  Restart(reach_ / 10);  // A finer grid adds only a small part.
  return true;
}

}  // namespace fabsched
