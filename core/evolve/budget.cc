#include "core/evolve/budget.h"

#include <algorithm>
#include <cmath>

namespace fabsched {
namespace {

constexpr double kMostMoves = 1e15;
constexpr int kMostDefaultMembers = 32;
constexpr int kMostStepsInPopulation = 400'000;  // For the sake of memory.

// For the ties of a call that has ended early.
constexpr double kTieSweepsPerStep = 150;
constexpr double kMostTieMoves = 800'000;
constexpr double kTieSweepsPerMember = 1000;

constexpr double kCoolingGrowth = 20;
constexpr double kLeastCoolingSweeps = 10;
constexpr double kGenerationsPerCooling = 60;
constexpr double kMostStintSeconds = 0.03;  // A member reports at the end of its stint.

// A change fits another member's copy only while the two copies are nearly alike.
constexpr double kSharedSweeps = 0.5;
constexpr double kLeastSharedSeconds = 0.001;

// The part of a cooling for which members go their own ways. A short one needs every move for one
// schedule, and the end of any has too few changes left for them to clash.
double PartApart(double sweeps) {
  constexpr double kLeastSweeps = 1000;
  constexpr double kMost = 0.8;
  return kMost * std::clamp(std::log2(sweeps / kLeastSweeps), 0.0, 1.0);
}

}  // namespace

Budget::Budget(const SolveOptions& options, const Pace& pace, int step_count, bool allows_windows)
    : options_(options),
      sweep_(std::max(1, step_count)),
      allows_windows_(allows_windows),
      pace_(pace),
      moves_per_second_(pace.moves_per_second * options.threads) {
  members_ =
      std::min(options.eda_de.population_size.value_or(UsualMembers(TotalMoves())), MostMembers());
}

// A multiple of the threads, so that none is idle.
int Budget::UsualMembers(double moves) const {
  const double affordable =
      std::min<double>(moves / sweep_ / pace_.sweeps_per_member, kMostDefaultMembers);
  return options_.threads * std::max(1, static_cast<int>(affordable) / options_.threads);
}

int Budget::MostMembers() const {
  return std::max(2, static_cast<int>(kMostStepsInPopulation / sweep_));
}

double Budget::TotalMoves() const {
  if (options_.work_limit > 0) return static_cast<double>(options_.work_limit);
  return std::clamp(moves_per_second_ * absl::ToDoubleSeconds(*options_.time_limit), 1.0,
                    kMostMoves);
}

void Budget::Spend(int64_t moves, absl::Duration elapsed) {
  moves_ = moves;
  elapsed_ = elapsed;
  if (options_.work_limit > 0) {
    spent_ = static_cast<double>(moves) / TotalMoves();
    return;
  }
  spent_ = absl::FDivDuration(elapsed, *options_.time_limit);
  constexpr absl::Duration kLeastMeasured = absl::Milliseconds(3);
  if (moves == measured_moves_) {
    measured_at_ = elapsed;
  } else if (elapsed - measured_at_ >= kLeastMeasured) {
    const double speed = static_cast<double>(moves - measured_moves_) /
                         absl::ToDoubleSeconds(elapsed - measured_at_);
    moves_per_second_ = std::sqrt(moves_per_second_ * speed);
    measured_moves_ = moves;
    measured_at_ = elapsed;
  }
}

// Coolings are laid out backwards from the end, so that the last is whole.
void Budget::BeginCooling() {
  if (!searched_from_) searched_from_ = spent_;
  const double sweeps = TotalMoves() / sweep_;
  double longest = pace_.longest_sweeps * members_ / sweeps;
  // A hot anneal finds nothing, which is no stall.
  if (options_.stall_limit && options_.work_limit == 0) {
    longest = std::min(longest, absl::FDivDuration(*options_.stall_limit, *options_.time_limit));
  }
  double length = end_ - spent_;
  if (!breaks_ties_) {
    const double least =
        std::max(kLeastCoolingSweeps, 2 * pace_.least_stint_sweeps) * members_ / sweeps;
    length /= std::ceil(length / std::max(longest, least));
    while (length / kCoolingGrowth >= std::max(least, 2 * (spent_ - *searched_from_)))
      length /= kCoolingGrowth;
  }
  const bool shares = allows_windows_ && pace_.takes_windows;
  repeat_ = length < 2 * (cooling_end_ - cooling_begin_) ? repeat_ + 1 : 0;
  cooling_begin_ = spent_;
  cooling_end_ = spent_ + length;
  sharing_begin_ = shares ? spent_ + length * PartApart(length * sweeps) : cooling_end_;
}

double Budget::GenerationMoves(int windows) const {
  const int members = windows > 0 ? windows : members_;
  const double cooling = (cooling_end_ - cooling_begin_) * TotalMoves();
  const double usual = std::min(cooling / kGenerationsPerCooling,
                                kMostStintSeconds * pace_.moves_per_second * members);
  const double shared =
      std::max(kSharedSweeps * sweep_, kLeastSharedSeconds * pace_.moves_per_second * members);
  const double least =
      std::min(cooling / 4, std::max(pace_.least_stint_sweeps * sweep_, 50.0) * members);
  return windows > 1 ? std::min(std::max(usual, least), shared) : std::max(usual, least);
}

std::optional<Generation> Budget::Next() {
  const double total = TotalMoves();
  // The clock never lets a last generation end on the dot.
  const bool has_ended_cold = is_cold_ && !breaks_ties_ && end_ - spent_ < kTieShare / 2;
  if (options_.work_limit > 0 ? (end_ - spent_) * total < 0.5 : spent_ >= end_ || has_ended_cold)
    return std::nullopt;
  const bool begins = is_cold_ || spent_ >= cooling_end_;
  if (begins) BeginCooling();

  const int windows =
      spent_ >= sharing_begin_ ? std::min(members_, std::max(2, options_.threads)) : 0;
  const double length = cooling_end_ - cooling_begin_;
  const double left = (cooling_end_ - spent_) * total;
  double moves = GenerationMoves(windows);
  is_cold_ = left < 1.5 * moves;
  if (is_cold_) moves = left;

  const double apart = (sharing_begin_ - cooling_begin_) / length;
  const double speed =
      options_.work_limit > 0 ? pace_.moves_per_second : moves_per_second_ / options_.threads;
  Generation next = {
      .cooling = {.begins = begins,
                  .progress = is_cold_ ? 1 : (spent_ + moves / total - cooling_begin_) / length,
                  .sweeps = length * total / sweep_ / std::lerp(1, members_, apart),
                  .breaks_ties = breaks_ties_,
                  .repeat = repeat_},
      .windows = windows,
      .replacements = pace_.turnover * members_ * moves / total / length,
      .moves = std::max<int64_t>(1, std::llround(moves)),
      .seconds = moves / speed,
      .call_seconds = total / speed,
      .proof_scale = pace_.proof_scale};
  if (options_.work_limit == 0) {
    next.deadline =
        *options_.time_limit * std::min(cooling_end_, spent_ + 2 * moves / total + kTieShare / 4);
  }
  return next;
}

void Budget::BeginTies(const Pace& pace) {
  pace_ = pace;
  moves_per_second_ = pace.moves_per_second * options_.threads;
  // Among few jobs, several short anneals that keep apart are surer than a long one.
  pace_.sweeps_per_member = kTieSweepsPerMember;
  pace_.turnover = 0;
  breaks_ties_ = is_cold_ = true;
  const double enough = std::min(kMostTieMoves, kTieSweepsPerStep * sweep_ * sweep_);
  end_ = spent_ >= 1 - 2 * kTieShare ? 1 : std::min(1.0, spent_ + enough / TotalMoves());
  members_ = std::min(UsualMembers((end_ - spent_) * TotalMoves()), MostMembers());
}

}  // namespace fabsched
