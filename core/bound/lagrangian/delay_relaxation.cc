#include "core/bound/lagrangian/delay_relaxation.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>
#include <utility>

#include "core/bound/rounding.h"

namespace fabsched {
namespace {

// There is a proof whenever the rounds have doubled.
constexpr int kFirstProofRound = 16;
constexpr int kRoundsWithoutCurves = 64;  // The pools' own ascent is then the surer way.
constexpr int kLeastRounds = 512;
constexpr int kMostRounds = 4096;
constexpr double kStallTolerances = 100;  // A doubling that gains less ends the search.

constexpr int64_t kWorkOfCurve = 400;
constexpr int64_t kWorkOfCheapest = 2000;

// Ticks in a typical batch. Both rise with the rounds, and proofs take about a third of the time.
int SearchResolution(int rounds) { return std::clamp(rounds / 16, 8, 64); }
int ProofResolution(int rounds) { return std::min(2 * rounds, 1024); }

}  // namespace

DelayRelaxation::DelayRelaxation(const CostLedger& ledger, Guide guide, double tolerance)
    : alone_(ledger.alone()),
      pools_(ledger.pools()),
      time_unit_(ledger.units().time),
      tolerance_(tolerance),
      guide_(std::move(guide)),
      paths_(pools_.size()),
      ascents_(pools_.size()) {}

void DelayRelaxation::Climb(int64_t limit, int64_t& work) {
  for (; work < limit && !done(); work += 20) {
    switch (phase_) {
      case Phase::kPrepare:
        Prepare(work);
        break;
      case Phase::kSetPrices:
        SetPrices(work);
        break;
      case Phase::kSolvePaths:
        SolvePaths(limit, work);
        break;
      case Phase::kAdjust:
        Adjust(work);
        break;
      case Phase::kProveSteps:
        ProveStep(work);
        break;
      case Phase::kProvePools:
        ProvePool(limit, work);
        break;
      default:
        Ascend(limit, work);
    }
  }
}

bool DelayRelaxation::Advance(size_t count, Phase then) {
  if (++next_ < count) return false;
  next_ = 0;
  phase_ = then;
  return true;
}

void DelayRelaxation::UseGrids(int resolution, std::optional<double> dither) {
  for (const std::unique_ptr<PoolPaths>& paths : paths_) {
    if (paths) paths->UseGrid(resolution, dither);
  }
}

void DelayRelaxation::Prepare(int64_t& work) {
  if (!guide_.is_fluid[next_]) {
    std::unique_ptr<PoolPaths>& paths = paths_[next_];
    if (!paths) {
      paths = std::make_unique<PoolPaths>(alone_, pools_[next_], guide_.horizon, time_unit_);
    }
    const PoolPaths::Readiness readiness = paths->Prepare(work);
    if (readiness == PoolPaths::Readiness::kNotYet) return;
    if (readiness == PoolPaths::Readiness::kTooLarge) paths.reset();
    guide_.is_fluid[next_] = !paths;
  }
  if (!Advance(pools_.size(), Phase::kSetPrices)) return;
  search_.emplace(alone_, pools_, guide_);
  work += 200 * std::ssize(alone_.steps());
}

void DelayRelaxation::SetPrices(int64_t& work) {
  const int rounds = search_->rounds();
  search_->SetPrices(next_);
  const int links = alone_.instance().routes[next_].step_count() - 1;
  work += 50 + (rounds == 0 ? 5 : 1) * kWorkOfCurve * links;
  if (Advance(alone_.instance().jobs.size(), Phase::kSolvePaths)) {
    UseGrids(SearchResolution(rounds), std::fmod(rounds * std::numbers::phi, 1));
  }
}

void DelayRelaxation::SolvePaths(int64_t limit, int64_t& work) {
  if (PoolPaths* paths = paths_[next_].get()) {
    if (!paths->Solve(search_->prices(), limit, work)) return;
    search_->Record(pools_[next_], paths->bookings());
    work += 40 * std::ssize(paths->bookings());
  }
  Advance(pools_.size(), Phase::kAdjust);
}

void DelayRelaxation::Adjust(int64_t& work) {
  search_->Adjust(next_);
  const int last = search_->prices().last_step[next_];
  work += (paths_[search_->pool_of(last)] ? 50 : kWorkOfCheapest) +
          kWorkOfCurve * (last - alone_.instance().routes[next_].first_step);
  if (!Advance(alone_.instance().jobs.size(), Phase::kSetPrices)) return;
  search_->EndRound();
  work += kWorkOfCurve * std::ssize(pools_);
  const int rounds = search_->rounds();
  if (rounds < kFirstProofRound || !std::has_single_bit(static_cast<unsigned>(rounds))) return;
  UseGrids(ProofResolution(rounds), std::nullopt);
  proved_ = 0;
  phase_ = Phase::kProveSteps;
}

// The model forgives a rounding error in a time, which on a curve is worth so much of its rise.
double DelayRelaxation::MarginFor(const Curve& curve) const {
  const double part = kRoundingMargin + 4 * alone_.instance().clock_noise / curve.TimeOf(1);
  return part * (std::abs(curve[0]) + std::abs(curve[Curve::kPieces]));
}

void DelayRelaxation::ProveStep(int64_t& work) {
  const Multipliers& prices = search_->mean_prices();
  const LeastStep& step = alone_.steps()[next_];
  if (const int pool = search_->pool_of(next_);
      !paths_[pool] && next_ <= prices.last_step[step.job]) {
    const double cost = StepCost(alone_, prices, step).Cheapest(prices.of_pool[pool]).cost;
    proved_ += cost - kRoundingMargin * std::abs(cost) - MarginFor(prices.of_pool[pool]);
    work += kWorkOfCheapest;
  }
  if (!alone_.instance().steps[next_].is_last) {
    proved_ -= MarginFor(prices.of_link[Multipliers::LinkAfter(step)]);
  }
  Advance(alone_.steps().size(), Phase::kProvePools);
}

void DelayRelaxation::ProvePool(int64_t limit, int64_t& work) {
  const Multipliers& prices = search_->mean_prices();
  if (PoolPaths* paths = paths_[next_].get()) {
    if (!paths->Solve(prices, limit, work)) return;
    proved_ += paths->bound();
  } else {
    proved_ -= (1 + kRoundingMargin) * prices.of_pool[next_].Dot(search_->uptime(next_));
  }
  if (Advance(pools_.size(), Phase::kSetPrices)) EndProof();
}

void DelayRelaxation::EndProof() {
  bound_ = std::max(bound_, proved_);
  const bool has_stalled =
      proved_ - std::exchange(proved_before_, proved_) < kStallTolerances * tolerance_;
  const bool has_curves = !search_->prices().of_link.empty() || !paths_[0];
  const int rounds = search_->rounds();
  if (rounds >= (has_curves ? kMostRounds : kRoundsWithoutCurves) ||
      (rounds >= kLeastRounds && has_stalled)) {
    phase_ = Phase::kAscend;
  }
}

// The pools take turns.
void DelayRelaxation::Ascend(int64_t limit, int64_t& work) {
  std::optional<PoolAscent>& ascent = ascents_[next_];
  if (paths_[next_]) {
    const Pool& pool = pools_[next_];
    if (!ascent) {
      ascent.emplace(alone_, pool, *paths_[next_], search_->mean_prices(), guide_.pool_costs[next_],
                     tolerance_ * std::ssize(pool.steps) / std::ssize(alone_.steps()));
    }
    proved_ -= ascent->gain();
    ascent->Climb(limit, work);
    proved_ += ascent->gain();
    bound_ = std::max(bound_, proved_);
    if (ascent->done()) {
      ascent.reset();
      paths_[next_].reset();
    }
  }
  if (Advance(pools_.size(), Phase::kAscend) &&
      std::ranges::none_of(paths_, [](const auto& paths) { return paths != nullptr; })) {
    phase_ = Phase::kDone;
  }
}

}  // namespace fabsched
