#include "core/search/budget.h"

#include <algorithm>
#include <cmath>

namespace fabsched {
namespace {

constexpr double kFirstSweeps = 150;
constexpr double kShortSweeps = 500;

// A call of this many sweeps doubles its work with each generation. A longer one can afford more
// generations, and so grows more slowly.
constexpr double kDoublingSweeps = 25000;
constexpr double kGrowthPower = 0.6;
constexpr double kLeastGrowth = 0.25;
constexpr double kMostGrowth = 7;

// A child's part of the whole budget goes as this power of the part already spent.
constexpr double kLengthPower = 2.5;
constexpr double kLongestShare = 0.44;

constexpr double kSweepsPerSquaredMember = 300;
constexpr int kMostMembers = 128;

constexpr int kMostJobsInWork = 200'000;  // Over all children, for the sake of memory.
constexpr double kMostTimeShare = 0.8;    // Of what is left for ties: they must report in time.
constexpr double kMostMoves = 1e15;

constexpr double kTieShare = 0.02;
constexpr double kTieSweeps = 1500;
constexpr double kMostTieMoves = 400'000;  // Of a thread.

SolveOptions LessTies(SolveOptions options) {
  options.work_limit -= static_cast<int64_t>(kTieShare * static_cast<double>(options.work_limit));
  if (options.time_limit) *options.time_limit *= 1 - kTieShare;
  return options;
}

}  // namespace

Budget::Budget(const SolveOptions& options, int job_count, const Pace& pace)
    : options_(options),
      search_(LessTies(options)),
      sweep_(std::max(1, job_count)),
      longest_child_(sweep_ * std::max(kShortSweeps, pace.longest_sweeps)),
      most_children_(kMostJobsInWork / std::max(1, job_count)),
      threads_(std::min(options.threads, most_children_)),
      moves_per_second_(pace.moves_per_second * threads_) {}

double Budget::MovesLeft(int64_t moves_spent, absl::Duration elapsed) {
  if (search_.work_limit > 0) {
    return std::min(kMostMoves, static_cast<double>(search_.work_limit - moves_spent));
  }
  if (moves_spent > last_moves_spent_ && elapsed > last_elapsed_) {
    moves_per_second_ = static_cast<double>(moves_spent - last_moves_spent_) /
                        absl::ToDoubleSeconds(elapsed - last_elapsed_);
  }
  last_moves_spent_ = moves_spent;
  last_elapsed_ = elapsed;
  const double seconds = absl::ToDoubleSeconds(*search_.time_limit - elapsed);
  if (elapsed >= *search_.time_limit * (1 - kTieShare / 4)) return 0;
  return std::clamp(std::floor(seconds * moves_per_second_), sweep_, kMostMoves);
}

int Budget::Population(double total) const {
  const double affordable = std::sqrt(total / sweep_ / kSweepsPerSquaredMember);
  const int members = static_cast<int>(std::clamp<double>(affordable, 4, kMostMembers));
  return std::min(options_.eda_de.population_size.value_or(members), most_children_);
}

// Generations are laid out backwards from the end, so that the last is whole.
double Budget::GenerationMoves(double spent, double total, int population) const {
  if (spent == 0) return std::min(total / 8, kFirstSweeps * sweep_ * threads_);
  const double growth = std::clamp(std::pow(kDoublingSweeps * sweep_ / total, kGrowthPower),
                                   kLeastGrowth, kMostGrowth);
  const double least = std::max(spent * growth / 2, kShortSweeps * sweep_ * population / 2);
  double end = total;
  while (end / (1 + growth) >= spent + least) end /= 1 + growth;
  const double most = longest_child_ * std::max(population, threads_);
  return (end - spent) / std::ceil((end - spent) / most);
}

std::optional<Allotment> Budget::Next(int64_t moves_spent, absl::Duration elapsed) {
  const double left = MovesLeft(moves_spent, elapsed);
  if (left <= 0) return std::nullopt;
  const auto spent = static_cast<double>(moves_spent);
  const double total = spent + left;
  const int population = Population(total);
  const double moves = std::min(left, std::ceil(GenerationMoves(spent, total, population)));

  const double length =
      std::clamp(total * kLongestShare * std::pow((spent + moves) / total, kLengthPower),
                 kShortSweeps * sweep_, longest_child_);
  const int children = std::max(
      threads_, static_cast<int>(std::min<double>(population, std::round(moves / length))));
  Allotment next{.children = children,
                 .moves = static_cast<int64_t>(moves),
                 .sweeps = moves / children / sweep_,
                 .total_moves = total,
                 .population = population,
                 .outweighs_past = moves >= 3 * spent,
                 .has_plenty_left = left >= 6 * moves && length == longest_child_};
  if (search_.work_limit == 0) {
    // The first generation measures the speed, so it cannot be planned by it.
    const double share = spent == 0 ? 0.25 : moves / left;
    next.deadline = elapsed + (*search_.time_limit - elapsed) * share;
    next.is_paced = spent > 0;
  }
  return next;
}

Allotment Budget::ForTies(int64_t moves_spent, absl::Duration elapsed) const {
  double moves = threads_ * std::min(kTieSweeps * sweep_, kMostTieMoves);
  std::optional<absl::Duration> deadline;
  if (options_.work_limit > 0) {
    const auto left = static_cast<double>(options_.work_limit - moves_spent);
    moves = moves_spent >= search_.work_limit ? left : std::min(moves, left);
  } else {
    deadline = elapsed + (*options_.time_limit - elapsed) * kMostTimeShare;
  }
  return {.children = threads_,
          .moves = static_cast<int64_t>(moves),
          .sweeps = moves / threads_ / sweep_,
          .deadline = deadline};
}

}  // namespace fabsched
