#include "core/special/two_stage/search/repartition.h"

#include <algorithm>

#include "core/special/plain_instance.h"

namespace fabsched::special::two_stage {
namespace {

constexpr double kMostStretch = 0.6;

// One over each lane of a profile near this one. Small steps are the likelier.
Lanes InverseNear(Lanes profile, Dice& dice) {
  constexpr int kSteps = 64;
  constexpr float kLeast = 1e-20F;
  const float reach = static_cast<float>(kMostStretch) / static_cast<float>(1 << dice.Below(4));
  for (int lane = 0; lane <= kReleaseLane; ++lane) {
    profile[lane] *= 1 + reach * (2 * static_cast<float>(dice.Below(kSteps + 1)) / kSteps - 1);
  }
  return 1 / (profile + kLeast);
}

}  // namespace

bool Repartition::Try(WorkingPlan& plan, Proposal proposal) {
  const SearchSpace& space = plan.space();
  Packing& packing = plan.packing();
  const int home = packing.batch_of(proposal.job);
  const int away = packing.batch_of(proposal.partner);
  pool_.clear();
  if (home == away) return false;

  const Lanes inverse = InverseNear(packing.batch_lanes(home), proposal.dice);
  for (const int batch : {home, away}) {
    for (const int job : packing.jobs(batch)) {
      const Lanes shares = space.lanes(job) * inverse;
      pool_.emplace_back(std::max({shares[0], shares[1], shares[2], shares[3]}), job);
    }
  }
  std::ranges::sort(pool_);
  taken_.clear();
  left_.clear();
  int home_room = space.instance().capacity;
  int away_room = home_room;
  for (const auto& [excess, job] : pool_) {
    const bool fits = space.size(job) <= home_room;
    (fits ? taken_ : left_).push_back(job);
    (fits ? home_room : away_room) -= space.size(job);
    if (away_room < 0) return false;
  }
  if (left_.empty()) return false;

  plan.timetable().Reprofile(home, ProfileOf(space.instance(), taken_));
  plan.timetable().Reprofile(away, ProfileOf(space.instance(), left_));
  if (!plan.Settle(proposal.allowance)) return false;
  packing.Refill(home, taken_);
  packing.Refill(away, left_);
  return true;
}

}  // namespace fabsched::special::two_stage
