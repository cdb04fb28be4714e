#pragma once

#include <cstdint>
#include <utility>

#include "core/special/line_plan.h"
#include "core/special/two_stage/search/energy.h"
#include "core/special/two_stage/search/packing.h"
#include "core/special/two_stage/search/price_list.h"
#include "core/special/two_stage/search/search_space.h"
#include "core/special/two_stage/search/timetable.h"

namespace fabsched::special::two_stage {

// The schedule that an anneal changes: its packing, timetable and prices, kept in step. A move is
// made if it raises the energy by no more than its `allowance`, in the time unit, or if
// it gives the shortest schedule yet.
class WorkingPlan {
 public:
  // Makespans that differ by less than this share are equal but for rounding.
  static constexpr double kNoise = 1e-12;

  WorkingPlan(const SearchSpace& space, const LinePlan& plan);

  const SearchSpace& space() const { return space_; }
  const Packing& packing() const { return packing_; }
  Packing& packing() { return packing_; }
  const Timetable& timetable() const { return timetable_; }
  Timetable& timetable() { return timetable_; }

  const EnergyFunction& energy_function() const { return energy_function_; }
  double energy() const { return value_.energy; }
  double makespan() const { return value_.makespan; }

  // The effort of the trials since the last call: see Anneal.
  int64_t TakeEffort() { return std::exchange(effort_, 0); }

  void Reblend(double progress, Lanes surcharge);

  // Prices lapse with every move that is made, and are worked out again only when asked for.
  const MarginalCosts& FreshCosts() {
    if (!priced_) Reprice();
    return prices_.costs();
  }

  // Decides on the timetable's pending edits, and says whether they stand.
  bool Settle(float allowance);

  // Neither batch may be left empty or over-full.
  bool TryExchange(Part going, Part coming, float allowance);

  // The exact profile of a part's batch, with the jobs of `joining` in place of the part's.
  Profile ProfileAfter(Part leaving, Part joining) const;

  void CopyTo(LinePlan& plan) const;

 private:
  void Reprice();

  const SearchSpace& space_;
  Packing packing_;
  Timetable timetable_;
  EnergyFunction energy_function_;
  PriceList prices_;
  EnergyFunction::Value value_;
  double shortest_makespan_;
  double first_stage_share_ = 0.5;
  bool priced_ = false;
  int operation_count_ = 0;
  int64_t effort_ = 0;
};

}  // namespace fabsched::special::two_stage
