#include "core/evolve/budget.h"

#include <optional>
#include <vector>

#include "gtest/gtest.h"

namespace fabsched {
namespace {

constexpr Pace kPace = {.moves_per_second = 1e6,
                        .longest_sweeps = 1e6,
                        .sweeps_per_member = 5000,
                        .takes_windows = true};

// Spends each generation's moves at the speed given, until the budget has no more.
struct Call {
  void Spend(Budget& budget, double moves_per_second) {
    budget.Spend(moves, elapsed);
    while (const std::optional<Generation> next = budget.Next()) {
      generations.push_back(*next);
      absl::Duration time = absl::Seconds(static_cast<double>(next->moves) / moves_per_second);
      if (next->deadline)
        time = std::min(time, *next->deadline - elapsed + absl::Microseconds(100));
      moves += next->deadline ? static_cast<int64_t>(absl::ToDoubleSeconds(time) * moves_per_second)
                              : next->moves;
      elapsed += time;
      budget.Spend(moves, elapsed);
    }
  }

  std::vector<Generation> generations;
  int64_t moves = 0;
  absl::Duration elapsed;
};

TEST(BudgetTest, SpendsAWorkLimitToTheMoveWhateverTheSpeed) {
  for (const int64_t limit : {1, 7, 1000, 100'001, 30'000'000}) {
    std::vector<size_t> counts;
    for (const double speed : {1e3, 1e9}) {
      Budget budget({.threads = 3, .work_limit = limit}, kPace, 100, true);
      Call call;
      call.Spend(budget, speed);
      budget.BeginTies(kPace);
      call.Spend(budget, speed);
      EXPECT_EQ(call.moves, limit);
      counts.push_back(call.generations.size());
    }
    EXPECT_EQ(counts[0], counts[1]);
  }
}

TEST(BudgetTest, EndsColdAndOnTimeHoweverWrongTheGuessOfTheSpeed) {
  for (const double speed : {1e5, 2e6, 4e7}) {
    SCOPED_TRACE(speed);
    Budget budget({.time_limit = absl::Seconds(2), .threads = 2}, kPace, 100, true);
    Call call;
    call.Spend(budget, speed);
    EXPECT_EQ(call.generations.back().cooling.progress, 1);
    EXPECT_GT(call.elapsed, absl::Seconds(1.9));
    EXPECT_LT(call.elapsed, absl::Seconds(2));
  }
}

TEST(BudgetTest, AShortCoolingComesFirstAndMembersShareTheEndOfEach) {
  Budget budget({.threads = 2, .work_limit = 10'000'000}, kPace, 100, true);
  Call call;
  call.Spend(budget, 1e6);
  std::vector<int64_t> coolings;
  int apart = 0;
  for (const Generation& generation : call.generations) {
    if (generation.cooling.begins) coolings.push_back(0);
    coolings.back() += generation.moves;
    apart += generation.windows == 0;
    if (generation.cooling.progress == 1) {
      EXPECT_EQ(generation.windows, 2);
    }
  }
  EXPECT_GT(apart, 10);
  EXPECT_LT(coolings.front(), 100'000);
  EXPECT_GT(coolings.back(), 8'000'000);
}

TEST(BudgetTest, BoundsThePopulationOfALargeProblem) {
  const SolveOptions options = {
      .threads = 64, .work_limit = 1'000'000, .eda_de = {.population_size = 1000}};
  EXPECT_EQ(Budget(options, kPace, 100, true).members(), 1000);
  EXPECT_EQ(Budget(options, kPace, kMaxSteps, true).members(), 2);
}

}  // namespace
}  // namespace fabsched
