#include "core/search/budget.h"

#include <algorithm>
#include <cmath>

namespace fabsched {
namespace {

// A sweep is one move for each job.
constexpr double kFirstSweeps = 200;
constexpr double kGrowth = 8;
constexpr double kSweepsPerSquaredMember = 6000;
constexpr double kLeastSweepsPerChild = 4000;
constexpr double kMostGenerations = 16;
constexpr double kFoundingWeight = 1;
constexpr int kMostMembers = 96;

constexpr int kMostJobsInWork = 400'000;        // Over all children: about 100 MB.
constexpr double kGuessedMovesPerSecond = 1e7;  // A thread; only until there is a measurement.
constexpr double kMostMoves = 1e15;

}  // namespace

Budget::Budget(const SolveOptions& options, int job_count)
    : options_(options),
      job_count_(std::max(1, job_count)),
      most_children_(kMostJobsInWork / job_count_),
      threads_(std::min(options.threads, most_children_)),
      moves_per_second_(kGuessedMovesPerSecond * threads_) {}

double Budget::MovesLeft(int64_t moves_spent, absl::Duration elapsed) {
  if (options_.work_limit > 0) {
    return std::min(kMostMoves, static_cast<double>(options_.work_limit - moves_spent));
  }
  if (moves_spent > last_moves_spent_ && elapsed > last_elapsed_) {
    moves_per_second_ = static_cast<double>(moves_spent - last_moves_spent_) /
                        absl::ToDoubleSeconds(elapsed - last_elapsed_);
  }
  last_moves_spent_ = moves_spent;
  last_elapsed_ = elapsed;
  const double seconds = absl::ToDoubleSeconds(*options_.time_limit - elapsed);
  return std::clamp(std::floor(seconds * moves_per_second_), 1.0 * job_count_, kMostMoves);
}

int Budget::PopulationFor(double moves) const {
  if (options_.eda_de.population_size) {
    return std::min(*options_.eda_de.population_size, most_children_);
  }
  const double members =
      std::min<double>(kMostMembers, std::sqrt(moves / job_count_ / kSweepsPerSquaredMember));
  return std::clamp(static_cast<int>(std::lround(members)), std::max(2, threads_), most_children_);
}

double Budget::GenerationsFor(double moves, int population) const {
  const double sweeps = moves / job_count_ / population;
  return std::clamp(sweeps / kLeastSweepsPerChild, 1.0, kMostGenerations);
}

std::optional<Allotment> Budget::Next(int64_t moves_spent, absl::Duration elapsed) {
  const double left = MovesLeft(moves_spent, elapsed);
  if (left <= 0) return std::nullopt;
  const auto spent = static_cast<double>(moves_spent);
  const double total = spent + left;
  const int population = population_ > 0 ? population_ : PopulationFor(total);
  const double steady = total / GenerationsFor(total, population);

  Allotment next{.phase = Allotment::Phase::kBreeding,
                 .children = std::max(population, threads_),
                 .progress = spent / total,
                 .total_moves = total};
  double moves = left / std::max(1.0, std::round(left / steady));
  if (population_ == 0) {
    // The scouts grow so that the last is a fixed part of the founding generation.
    moves = std::min(left, moves * kFoundingWeight);
    const double reach = std::max(kFirstSweeps * job_count_ * threads_, 2 * kGrowth * spent);
    double scout = moves / (moves_spent == 0 ? kGrowth : 1);
    while (scout > reach) scout /= kGrowth;
    if (scout < moves) {
      next.phase = Allotment::Phase::kScouting;
      next.children = threads_;
      moves = scout;
    } else {
      next.phase = Allotment::Phase::kFounding;
      population_ = population;
    }
  }
  next.moves = static_cast<int64_t>(std::ceil(moves));
  if (options_.work_limit == 0) next.deadline = options_.time_limit;
  return next;
}

}  // namespace fabsched
