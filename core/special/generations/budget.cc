#include "core/special/generations/budget.h"

#include <algorithm>
#include <cmath>

namespace fabsched::special {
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

// For a search that reworks stretches. A call of the usual sweeps is about a second on 300 jobs.
constexpr double kUsualSweeps = 20'000;
constexpr double kUsualFounders = 8;
constexpr double kUsualStretchSweeps = 200;
constexpr double kFoundingShare = 0.6;
constexpr double kFirstFounderSweeps = 1500;
constexpr double kLeastSweepsToRework = 1500;

constexpr double kTieShare = 0.02;
constexpr double kTieSweepsPerJob = 50;
constexpr double kMostTieMoves = 800'000;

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
      stretch_(std::min(pace.stretch, job_count)),
      most_children_(std::max(2, kMostJobsInWork / std::max(1, job_count * pace.bulk))),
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

// First the members are founded, each by a search of its own. Then many short children rework them,
// while the population shrinks to the best.
Allotment Budget::ForStretches(double spent, double left) const {
  const double total = spent + left;
  const double scale = total / sweep_ / kUsualSweeps;
  const double rounds = std::round(kUsualFounders * std::sqrt(scale) / threads_);
  const int affordable =
      static_cast<int>(std::clamp<double>(rounds * threads_, threads_, kMostMembers));
  const int members =
      std::min(options_.eda_de.population_size.value_or(affordable), most_children_);
  const double founding = total < kLeastSweepsToRework * sweep_ ? total : kFoundingShare * total;
  Allotment next = {.children = threads_, .total_moves = total, .population = members};
  double moves = 0;
  if (spent < 0.8 * founding) {
    // A few at a time, and the first of them short, so that a caller who hangs up has some.
    const double longest = std::min(longest_child_, std::max(kFirstFounderSweeps * sweep_, spent));
    moves = threads_ * std::min(founding / members, longest);
    if (founding - spent < 1.5 * moves) moves = founding - spent;
    next.sweeps = moves / next.children / sweep_;
    next.outweighs_past = true;
  } else {
    const double progress = std::max(0.0, spent - founding) / (total - std::min(spent, founding));
    next.population = static_cast<int>(std::round(std::lerp(members, 1.5, progress)));
    next.children = std::max(next.population, threads_);
    next.stretch = stretch_;
    // A child must do more than load the whole schedule.
    const double length =
        std::max(20 * sweep_, kUsualStretchSweeps * std::pow(scale, 0.4) * stretch_);
    moves = next.children * std::min(longest_child_, length);
    if (left < 1.5 * moves) moves = left;
    next.sweeps = moves / next.children / stretch_;
  }
  next.moves = static_cast<int64_t>(std::ceil(moves));
  return next;
}

Allotment Budget::ForWholes(double spent, double left) const {
  const double total = spent + left;
  const int population = Population(total);
  const double moves = std::min(left, std::ceil(GenerationMoves(spent, total, population)));

  const double length =
      std::clamp(total * kLongestShare * std::pow((spent + moves) / total, kLengthPower),
                 kShortSweeps * sweep_, longest_child_);
  const int children = std::max(
      threads_, static_cast<int>(std::min<double>(population, std::round(moves / length))));
  return {.children = children,
          .moves = static_cast<int64_t>(moves),
          .sweeps = moves / children / sweep_,
          .total_moves = total,
          .population = population,
          .outweighs_past = moves >= 3 * spent,
          .has_plenty_left = left >= 6 * moves && length == longest_child_};
}

std::optional<Allotment> Budget::Next(int64_t moves_spent, absl::Duration elapsed) {
  const double left = MovesLeft(moves_spent, elapsed);
  if (left <= 0) return std::nullopt;
  const auto spent = static_cast<double>(moves_spent);
  Allotment next = stretch_ > 0 && spent > 0 ? ForStretches(spent, left) : ForWholes(spent, left);
  if (search_.work_limit == 0) {
    // The first generation measures the speed, so it cannot be planned by it.
    const double share = spent == 0 ? 0.25 : static_cast<double>(next.moves) / left;
    next.deadline = elapsed + (*search_.time_limit - elapsed) * std::min(1.0, share);
    next.is_paced = spent > 0;
  }
  return next;
}

Allotment Budget::ForTies(int64_t moves_spent, absl::Duration elapsed) const {
  // Among few jobs, several short anneals are surer than a long one.
  const double enough = kTieSweepsPerJob * sweep_ * sweep_;
  int children = static_cast<int>(std::clamp(kMostTieMoves / enough, 2.0, 8.0));
  double moves = std::min(children * enough, kMostTieMoves);
  // The end of a call has no time to spare for that.
  const bool is_spent = options_.work_limit > 0 ? moves_spent >= search_.work_limit
                                                : elapsed > *search_.time_limit / 2;
  if (is_spent) children = std::min(threads_, 2);
  std::optional<absl::Duration> deadline;
  if (options_.work_limit > 0) {
    const auto left = static_cast<double>(options_.work_limit - moves_spent);
    moves = is_spent ? left : std::min(moves, left);
  } else {
    deadline = elapsed + (*options_.time_limit - elapsed) * kMostTimeShare;
  }
  return {.children = children,
          .moves = static_cast<int64_t>(moves),
          .sweeps = moves / children / sweep_,
          .deadline = deadline};
}

}  // namespace fabsched::special
