#include "core/evolve/budget.h"

#include <algorithm>
#include <cmath>

namespace fabsched {
namespace {

constexpr double kTieShare = 0.02;
constexpr double kTieSweepsPerStep = 100;
constexpr double kMostTieMoves = 400'000;
constexpr double kMostMoves = 1e15;

// A member's stint is long enough to pay for a copy of it, and short enough to report often.
constexpr double kMostStintSeconds = 0.03;

}  // namespace

Budget::Budget(const SolveOptions& options, const Pace& pace, int step_count)
    : options_(options),
      sweep_(std::max(1, step_count)),
      pace_(pace),
      moves_per_second_(pace.moves_per_second * options.threads),
      end_(1 - kTieShare) {}

double Budget::TotalMoves() const {
  if (options_.work_limit > 0) return static_cast<double>(options_.work_limit);
  return std::min(kMostMoves, moves_per_second_ * absl::ToDoubleSeconds(*options_.time_limit));
}

void Budget::Spend(int64_t moves, absl::Duration elapsed) {
  moves_ = moves;
  elapsed_ = elapsed;
  if (options_.work_limit > 0) {
    spent_ = static_cast<double>(moves) / TotalMoves();
  } else {
    spent_ = absl::FDivDuration(elapsed, *options_.time_limit);
    if (moves > planned_at_moves_ && elapsed > planned_at_) {
      const double speed = static_cast<double>(moves - planned_at_moves_) /
                           absl::ToDoubleSeconds(elapsed - planned_at_);
      moves_per_second_ = std::sqrt(moves_per_second_ * speed);
    }
  }
}

// Coolings are laid out backwards from the end, so that the last is whole.
void Budget::BeginCooling(int members) {
  const double kGrowth = 20;
  const double kLeastSweeps = 10;
  if (searched_from_ < 0) searched_from_ = spent_;
  double longest = pace_.longest_sweeps * sweep_ * members / TotalMoves();
  // A hot anneal finds nothing, which is no stall.
  if (options_.stall_limit && options_.work_limit == 0) {
    longest = std::min(longest, absl::FDivDuration(*options_.stall_limit, *options_.time_limit));
  }
  double length = end_ - spent_;
  if (!breaks_ties_) {
    length /= std::ceil(length / longest);
    const double least =
        std::max(2 * (spent_ - searched_from_), kLeastSweeps * sweep_ * members / TotalMoves());
    while (length / kGrowth >= least) length /= kGrowth;
  }
  cooling_begin_ = spent_;
  cooling_end_ = spent_ + length;
}

std::optional<Generation> Budget::Next(int members) {
  const double total = TotalMoves();
  const bool is_over = options_.work_limit > 0 ? (end_ - spent_) * total < 0.5 : spent_ >= end_;
  if (is_over || (is_cold_ && searched_from_ >= 0 && cooling_end_ >= end_ - 1e-12 &&
                  spent_ > end_ - kTieShare / 2 && !breaks_ties_))
    return std::nullopt;
  const bool begins = is_cold_ || spent_ >= cooling_end_;
  if (begins) BeginCooling(members);

  const double length = cooling_end_ - cooling_begin_;
  const double left = (cooling_end_ - spent_) * total;
  const double least = std::max(pace_.least_stint_sweeps * sweep_, 50.0) * members;
  const double most = kMostStintSeconds * pace_.moves_per_second * members;
  double moves = std::max(std::min(least, length * total / 4), std::min(most, length * total / 60));
  is_cold_ = left < 1.5 * moves;
  if (is_cold_) moves = left;

  const double speed =
      options_.work_limit > 0 ? pace_.moves_per_second : moves_per_second_ / options_.threads;
  Generation next = {
      .cooling = {.begins = begins,
                  .progress = is_cold_ ? 1 : (spent_ + moves / total - cooling_begin_) / length,
                  .sweeps = length * total / members / sweep_,
                  .breaks_ties = breaks_ties_},
      .moves = std::max<int64_t>(1, std::llround(moves)),
      .seconds = moves / speed,
      .call_seconds = total / speed};
  if (options_.work_limit == 0) {
    next.deadline = *options_.time_limit * std::min(cooling_end_, spent_ + 2 * moves / total);
  }
  planned_at_moves_ = moves_;
  planned_at_ = elapsed_;
  return next;
}

// A search that has ended early does not drag this out.
void Budget::BeginTies(const Pace& pace) {
  pace_ = pace;
  moves_per_second_ = pace.moves_per_second * options_.threads;
  breaks_ties_ = is_cold_ = true;
  const double enough = std::min(kMostTieMoves, kTieSweepsPerStep * sweep_ * sweep_);
  end_ = spent_ >= 1 - 2 * kTieShare ? 1 : std::min(1.0, spent_ + enough / TotalMoves());
}

}  // namespace fabsched
