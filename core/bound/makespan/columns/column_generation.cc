#include "core/bound/makespan/columns/column_generation.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

#include "core/bound/makespan/columns/first_prices.h"
#include "core/bound/makespan/columns/placement_costs.h"
#include "core/bound/rounding.h"
#include "core/model/timing.h"

namespace fabsched {
namespace {

constexpr double kFarthestHorizon = 1000;  // In known bounds: keeps the program's numbers tame.
constexpr double kLeastGain = 1e-6;        // Of a new column. A job's price is near 1.
constexpr int kColumnWork = 1500;

// The centre's weight in the prices that a round tries. Each miss of the simplex lowers it.
constexpr double kCentreWeight = 0.5;
constexpr double kCentreWeightPerMiss = 0.25;

// Shares of the bound.
constexpr double kRoughly = 1e-3;
constexpr double kClosely = 2e-5;
constexpr double kTight = 1e-2;

// The simplex is the quicker on few rows. On many, with the dense bases of two stages, it is slow.
constexpr size_t kFewRows = 50;
constexpr size_t kManyRows = 200;

constexpr int kFewRounds = 3;
constexpr int kManyRounds = 30;
constexpr int kRoundsPerDepth = 6;
constexpr int kMostDives = 50;

}  // namespace

ColumnGeneration::ColumnGeneration(const Instance& instance, JobTypes types, double known_bound,
                                   const Plan& plan)
    : instance_(instance),
      relaxation_(instance, std::move(types), known_bound,
                  static_cast<int>(plan.batches.size()) * 5 / 4),
      horizon_(kFarthestHorizon * known_bound),
      pool_(relaxation_, FirstPrices(relaxation_, horizon_)),
      dive_(instance, relaxation_.types()) {
  Observe(plan);
  for (const Column& column : std::exchange(candidates_, {})) pool_.Add(column, 1);
}

void ColumnGeneration::Observe(const Plan& plan) {
  horizon_ = std::min(horizon_, Makespan(instance_, plan) * (1 + kRoundingMargin));
  if (phase_ == Phase::kApproaching && candidates_.empty())
    candidates_ = relaxation_.ColumnsOf(plan);
}

std::vector<JobList> ColumnGeneration::TakeBatches() { return std::exchange(batches_, {}); }

void ColumnGeneration::Step(int64_t work) {
  while (work > 0 && !done()) {
    if (pricer_) {
      Price(work);
    } else if (!candidates_.empty()) {
      AddCandidates(work);
    } else {
      Solve(work);
    }
  }
}

void ColumnGeneration::Solve(int64_t& work) {
  const Master::State state = pool_.Solve(work);
  if (state == Master::State::kFailed) Enter(Phase::kDone);
  if (state != Master::State::kSolved) return;
  if (phase_ == Phase::kApproaching ? ContinueApproaching()
      : phase_ == Phase::kFinishing ? ContinueFinishing()
                                    : ContinueDiving()) {
    pool_.Trim();
    StartPricing();
  }
}

bool ColumnGeneration::ContinueApproaching() {
  const size_t rows = relaxation_.rows().size();
  const double shortfall = 1 - centre_bound_ / relaxation_.known_bound();
  const bool has_arrived = std::abs(pool_.makespan() - centre_bound_) <= kRoughly * centre_bound_ &&
                           HasStalled(kFewRounds, kRoughly / 10);
  const bool is_hopeless = shortfall > kTight && HasStalled(kManyRounds, shortfall);
  if (is_hopeless || (has_arrived && instance_.stage_count == 2 && rows > kManyRows)) {
    Enter(Phase::kDone);
  } else if (has_arrived || HasStalled(kManyRounds, kRoughly) ||
             (rows <= kFewRows && std::ssize(history_) >= kFewRounds)) {
    Enter(Phase::kFinishing);
    pool_.UseSimplex();
  } else {
    return true;
  }
  return false;
}

bool ColumnGeneration::ContinueFinishing() {
  const bool is_optimal = pool_.makespan() <= centre_bound_ * (1 + kClosely) ||
                          misses_ * kCentreWeightPerMiss > kCentreWeight;
  if (!is_optimal && !HasStalled(2 * kManyRounds, kRoughly)) return true;
  Enter(Phase::kDiving);
  return ContinueDiving();
}

bool ColumnGeneration::ContinueDiving() {
  if (misses_ == 0 && std::ssize(history_) < kRoundsPerDepth) return true;
  Enter(Phase::kDiving);
  if (pool_.makespan() >= best_dive_ * (1 - kClosely)) {
    EndDive(false);
  } else if (!dive_.Deepen(pool_)) {
    EndDive(true);
  }
  return false;
}

// Where the program is tight, its makespan tells good batches from bad, so it pays to dive again.
void ColumnGeneration::EndDive(bool is_complete) {
  if (is_complete) {
    best_dive_ = pool_.makespan();
    batches_ = dive_.batches();
  }
  const double loss = best_dive_ / centre_bound_ - 1;
  if (instance_.stage_count == 1 && loss > kClosely && loss <= kTight && ++dives_ < kMostDives) {
    dive_.Restart(pool_);
  } else {
    Enter(Phase::kDone);
  }
}

bool ColumnGeneration::HasStalled(int rounds, double share) const {
  return std::ssize(history_) > rounds &&
         history_.back() - history_.rbegin()[rounds] <= share * relaxation_.known_bound();
}

void ColumnGeneration::Enter(Phase phase) {
  phase_ = phase;
  misses_ = 0;
  history_.clear();
  candidates_.clear();
}

void ColumnGeneration::StartPricing() {
  Prices prices = pool_.prices();
  if (phase_ != Phase::kDiving && !centre_.empty()) {
    const int misses = phase_ == Phase::kFinishing ? misses_ : 0;
    const double weight = std::max(0.0, kCentreWeight - misses * kCentreWeightPerMiss);
    for (size_t row = 0; row < prices.size(); ++row) {
      prices[row] = std::lerp(prices[row], centre_[row], weight);
    }
  }
  pricer_.emplace(relaxation_, std::move(prices), dive_.counts(), horizon_);
}

void ColumnGeneration::Price(int64_t& work) {
  work -= pricer_->Step(work);
  if (!pricer_->done()) return;
  if (phase_ != Phase::kDiving) {
    const double bound = pricer_->Bound();
    lower_bound_ = std::max(lower_bound_, std::min(bound, horizon_));
    if (centre_.empty() || bound > centre_bound_) {
      centre_ = pricer_->prices();
      centre_bound_ = bound;
    }
  }
  history_.push_back(centre_bound_);
  ++misses_;
  candidates_.insert(candidates_.end(), pricer_->columns().begin(), pricer_->columns().end());
  pricer_.reset();
}

// Adds the batches that gain at the pool's own prices, each in its cheapest placement.
void ColumnGeneration::AddCandidates(int64_t& work) {
  PlacementCosts costs(relaxation_, pool_.prices(), horizon_);
  for (; !candidates_.empty() && work > costs.work(); candidates_.pop_back(), work -= kColumnWork) {
    Column& column = candidates_.back();
    const PlacementCosts::Choice choice = costs.Cheapest(relaxation_.ShapeOf(column.types));
    column.placement = choice.placement;
    if (std::isfinite(choice.cost) &&
        CostOf(relaxation_.EntriesOf(column), pool_.prices()) < -kLeastGain && pool_.Add(column)) {
      misses_ = 0;
    }
  }
  work -= costs.work();
}

}  // namespace fabsched
