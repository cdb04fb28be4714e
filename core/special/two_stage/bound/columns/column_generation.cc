#include "core/special/two_stage/bound/columns/column_generation.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

#include "core/bound/rounding.h"
#include "core/special/plain_timing.h"

namespace fabsched::special::two_stage {
namespace {

constexpr double kFarthestHorizon = 1000;  // In known bounds: keeps the program's numbers tame.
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
constexpr int kLeastRefiningRounds = 150;

// Guessed prices move slowly at first, since the columns that would hold them back are not here
// yet.
constexpr double kGuessedPricePace = 0.1;

// Exact pricing looks at the pairs of types in a family, and goes deeper in bigger batches.
int64_t GuessedPricingWork(const Relaxation& relaxation, const LinePlan& plan) {
  constexpr int64_t kDeepestBatch = 24;
  const int64_t batch_size = std::min<int64_t>(
      kDeepestBatch, relaxation.instance().job_count() / std::ssize(plan.batches));
  return 2 * relaxation.types().PairCount() * batch_size * batch_size;
}

double HorizonOf(const PlainInstance& instance, const LinePlan& plan) {
  return Makespan(instance, plan) * (1 + kRoundingMargin);
}

}  // namespace

ColumnGeneration::ColumnGeneration(std::unique_ptr<const Relaxation> relaxation, Prices start,
                                   const LinePlan& plan, std::vector<TypeList> seeds)
    : relaxation_(std::move(relaxation)),
      horizon_(std::min(kFarthestHorizon * relaxation_->known_bound(),
                        HorizonOf(relaxation_->instance(), plan))),
      seeds_(std::move(seeds)),
      pool_(*relaxation_, std::move(start), refines() ? 1 : kGuessedPricePace),
      dive_(relaxation_->instance(), relaxation_->types()) {
  for (const Column& column : relaxation_->ColumnsOf(plan)) pool_.Add(column, 1);
  if (refines()) {
    // Good prices must be the centre before the first solutions, with few columns, swing away.
    StartPricing(false);
  } else {
    pricing_credit_ = -GuessedPricingWork(*relaxation_, plan);
  }
}

void ColumnGeneration::Observe(const LinePlan& plan) {
  horizon_ = std::min(horizon_, HorizonOf(relaxation_->instance(), plan));
  if (phase_ != Phase::kApproaching || !candidates_.empty()) return;
  for (const JobList& batch : plan.batches)
    candidates_.push_back(relaxation_->types().TypesOf(batch));
}

std::vector<JobList> ColumnGeneration::TakeBatches() { return std::exchange(batches_, {}); }

void ColumnGeneration::Step(int64_t work) {
  while (work > 0 && !done()) {
    const int64_t before = work;
    if (pricer_) {
      Price(work);
      pricing_credit_ = std::min<int64_t>(pricing_credit_, 0) - (before - work);
      continue;
    }
    if (candidates_.empty()) {
      Solve(work);
    } else {
      AddCandidates(work);
    }
    pricing_credit_ += before - work;
  }
}

void ColumnGeneration::Solve(int64_t& work) {
  const Master::State state = pool_.Solve(work);
  if (state == Master::State::kFailed) Enter(Phase::kDone);
  if (state != Master::State::kSolved) return;
  ++rounds_;
  if (ShouldPrice()) StartRound();
}

bool ColumnGeneration::ShouldPrice() {
  if (phase_ == Phase::kApproaching) return refines() ? ContinueRefining() : ContinueApproaching();
  return phase_ == Phase::kFinishing ? ContinueFinishing() : ContinueDiving();
}

// The bound stands still at first, and then rises ever more slowly.
bool ColumnGeneration::ContinueRefining() {
  const int last_third = std::max(kFewRounds, static_cast<int>(history_.size()) / 3);
  if (rounds_ < kLeastRefiningRounds || !HasStalled(last_third, kRoughly)) return true;
  Enter(Phase::kDone);
  return false;
}

bool ColumnGeneration::ContinueApproaching() {
  const size_t rows = relaxation_->rows().size();
  const double shortfall = 1 - centre_bound_ / relaxation_->known_bound();
  const bool has_arrived = std::abs(pool_.makespan() - centre_bound_) <= kRoughly * centre_bound_ &&
                           HasStalled(kFewRounds, kRoughly / 10);
  const bool is_hopeless = shortfall > kTight && HasStalled(kManyRounds, shortfall);
  if (is_hopeless ||
      (has_arrived && relaxation_->instance().stage_count == 2 && rows > kManyRows)) {
    Enter(Phase::kDone);
  } else if (has_arrived || HasStalled(kManyRounds, kRoughly) ||
             (rows <= kFewRows && std::ssize(history_) >= kFewRounds)) {
    Enter(Phase::kFinishing);
    if (rows > kFewRows) NoteConvergence();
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
  if (relaxation_->instance().stage_count == 1 && loss > kClosely && loss <= kTight &&
      ++dives_ < kMostDives) {
    dive_.Restart(pool_);
  } else {
    Enter(Phase::kDone);
  }
}

bool ColumnGeneration::HasStalled(int rounds, double share) const {
  return std::ssize(history_) > rounds &&
         history_.back() - history_.rbegin()[rounds] <= share * relaxation_->known_bound();
}

void ColumnGeneration::NoteConvergence() {
  if (!solution_) solution_ = Solution{centre_, pool_.BatchesInUse()};
}

void ColumnGeneration::Enter(Phase phase) {
  if (phase != Phase::kFinishing) NoteConvergence();
  phase_ = phase;
  misses_ = 0;
  history_.clear();
  candidates_.clear();
}

// Exact pricing gets at most half of the work. The rounds between look only at the batches in use.
void ColumnGeneration::StartRound() {
  pool_.Trim();
  const bool was_exact =
      std::exchange(is_exact_round_, phase_ != Phase::kApproaching || pricing_credit_ >= 0);
  if (refines() || !is_exact_round_) {
    candidates_ = pool_.BatchesInUse();
    candidates_.insert(candidates_.end(), seeds_.begin(), seeds_.end());
    std::ranges::sort(candidates_);
    candidates_.erase(std::ranges::unique(candidates_).begin(), candidates_.end());
  }
  if (is_exact_round_) StartPricing(was_exact);
}

// A centre that is many rounds old would only hold the prices back.
void ColumnGeneration::StartPricing(bool is_smoothed) {
  Prices prices = pool_.prices();
  if (is_smoothed && phase_ != Phase::kDiving && !centre_.empty()) {
    const int misses = phase_ == Phase::kFinishing ? misses_ : 0;
    const double weight = std::max(0.0, kCentreWeight - misses * kCentreWeightPerMiss);
    for (size_t row = 0; row < prices.size(); ++row) {
      prices[row] = std::lerp(prices[row], centre_[row], weight);
    }
  }
  pricer_.emplace(*relaxation_, std::move(prices), dive_.counts(), horizon_);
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
  for (const Column& column : pricer_->columns()) candidates_.push_back(column.types);
  pricer_.reset();
}

// Adds the batches that gain at the pool's own prices, each in its cheapest placement.
void ColumnGeneration::AddCandidates(int64_t& work) {
  // A finer program needs new placements of good batches far more than it needs new batches.
  const bool refills = !is_exact_round_ && !refines();
  int64_t counted = neighbours_ ? neighbours_->work() : 0;
  if (!neighbours_) neighbours_.emplace(*relaxation_, pool_.prices(), horizon_, random_);
  for (; !candidates_.empty() && work > 0; candidates_.pop_back()) {
    const std::optional<Column> column =
        neighbours_->Improve(std::move(candidates_.back()), refills);
    work -= neighbours_->work() - counted;
    counted = neighbours_->work();
    if (column && pool_.Add(*column)) {
      misses_ = 0;
      work -= kColumnWork;
    }
  }
  if (candidates_.empty()) neighbours_.reset();
}

}  // namespace fabsched::special::two_stage
