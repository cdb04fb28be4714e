#include "core/bound/lagrangian/price_ascent.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace fabsched {
namespace {

constexpr int kFailuresToShorten = 8;
constexpr double kLeastBlend = 0.005;

constexpr int kRoundsPerReview = 60;
constexpr int kIdleReviewsToStop = 2;

}  // namespace

PriceAscent::PriceAscent(std::vector<Price> prices, double reach, double tolerance)
    : limits_(std::move(prices)), reach_(reach), tolerance_(tolerance), direction_(limits_.size()) {
  for (const Price& price : limits_) trial_.push_back(std::min(price.start, price.ceiling));
}

void PriceAscent::Update(double value, std::span<const double> cover) {
  double slope = 0;  // Of the function along the last move, at its end.
  for (size_t job = 0; job < cover.size(); ++job) {
    slope += limits_[job].scale * direction_[job] * (1 - cover[job]);
  }
  const bool improved = rounds_ == 0 || value > best_value_;
  if (improved) {
    best_value_ = value;
    best_prices_ = trial_;
  }
  if (rounds_ == 0) reviewed_value_ = value;
  AdaptStride(improved, slope > 0);
  Blend(cover);
  if (++rounds_ % kRoundsPerReview == 0) Review();
  Move();
}

// Within its limits, the weight is the one that makes the direction shortest.
void PriceAscent::Blend(std::span<const double> cover) {
  double along = 0;
  double length = 0;
  for (size_t job = 0; job < cover.size(); ++job) {
    const double change = 1 - cover[job] - direction_[job];
    along -= limits_[job].scale * change * direction_[job];
    length += limits_[job].scale * change * change;
  }
  const double weight =
      rounds_ == 0 || length == 0 ? 1 : std::clamp(along / length, blend_ / 10, blend_);
  for (size_t job = 0; job < cover.size(); ++job) {
    direction_[job] += weight * (1 - cover[job] - direction_[job]);
  }
}

void PriceAscent::AdaptStride(bool improved, bool still_rising) {
  if (improved) {
    failures_ = 0;
    if (still_rising) stride_ = std::min(2.0, stride_ * 1.2);
  } else if (++failures_ == kFailuresToShorten) {
    failures_ = 0;
    stride_ *= 0.66;
  }
}

void PriceAscent::Review() {
  const double rise = best_value_ - std::exchange(reviewed_value_, best_value_);
  // Near the top the subgradients swing, and need a longer mean.
  if (rise < 10 * tolerance_) blend_ = std::max(kLeastBlend, blend_ / 2);
  idle_reviews_ = rise > tolerance_ ? 0 : idle_reviews_ + 1;
  converged_ = idle_reviews_ >= kIdleReviewsToStop;
}

void PriceAscent::Move() {
  double length = 0;
  for (size_t job = 0; job < limits_.size(); ++job) {
    const double direction = direction_[job];
    const bool is_free =
        direction > 0 ? best_prices_[job] < limits_[job].ceiling : best_prices_[job] > 0;
    if (is_free) length += limits_[job].scale * direction * direction;
  }
  const double step = stride_ * reach_ / length;
  if (!std::isfinite(step)) {  // No price can move.
    converged_ = true;
    return;
  }
  for (size_t job = 0; job < limits_.size(); ++job) {
    trial_[job] = std::clamp(best_prices_[job] + step * direction_[job] * limits_[job].scale, 0.0,
                             limits_[job].ceiling);
  }
}

}  // namespace fabsched
