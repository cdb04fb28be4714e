#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/model/plan.h"
#include "core/search/objective.h"
#include "core/search/packing.h"
#include "core/search/price_list.h"
#include "core/search/search_space.h"
#include "core/search/timetable.h"

namespace fabsched {

// Jobs that two batches hand each other.
struct Trade {
  int first;
  int second;
  std::span<const int> to_second;
  std::span<const int> to_first;
};

// The schedule that an anneal changes: its packing, timetable and prices, kept in step. A move is
// made if it raises the energy by no more than its `allowance`, in the sketch unit.
class WorkingPlan {
 public:
  WorkingPlan(const SearchSpace& space, const Plan& plan);

  const SearchSpace& space() const { return space_; }
  const Packing& packing() const { return packing_; }
  Packing& packing() { return packing_; }
  const Timetable& timetable() const { return timetable_; }
  Timetable& timetable() { return timetable_; }
  const PriceList& prices() const { return prices_; }
  const Objective& objective() const { return objective_; }
  double energy() const { return value_.energy; }
  double makespan() const { return value_.makespan; }

  // Roughly the nanoseconds spent on trials so far, but counted, so the same on every run.
  int64_t effort() const { return effort_; }

  void Reblend(double progress);

  // Prices lapse with every move that is made, and moves that read them call this first.
  void EnsurePrices() {
    if (!priced_) Reprice();
  }

  // Decides on the timetable's pending edits, and says whether they stand.
  bool Settle(float allowance);

  // Each of these tries a change whose price has passed. Neither batch may be left empty.
  bool TryTrade(const Trade& trade, float allowance);
  bool TrySwapContents(int first, int second, float allowance);

  // On a long schedule, timing a move costs far more than pricing it. Between these two calls,
  // TryTrade and TrySwapContents take the mean prices on trust, and the timetable lags behind.
  void BeginTrust();
  void EndTrust();

  Profile ProfileAfter(int batch, std::span<const int> leaving, std::span<const int> joining) const;
  void CopyTo(Plan& plan) const;

 private:
  void Reprice();
  void Accept(Objective::Value value);
  bool TryProfiles(int first, const Profile& first_profile, int second,
                   const Profile& second_profile, float allowance);
  void Trust(int batch);

  const SearchSpace& space_;
  Packing packing_;
  Timetable timetable_;
  Objective objective_;
  PriceList prices_;
  Objective::Value value_;
  double first_stage_share_ = 0.5;
  bool priced_ = false;
  bool trusting_ = false;
  std::vector<int> untimed_;  // The batches changed on trust, and a mark for each.
  std::vector<uint8_t> is_untimed_;
  int operation_count_ = 0;
  int64_t effort_ = 0;
};

}  // namespace fabsched
