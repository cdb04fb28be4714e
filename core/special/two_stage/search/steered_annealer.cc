#include "core/special/two_stage/search/steered_annealer.h"

#include <algorithm>
#include <cmath>

namespace fabsched::special::two_stage {
namespace {

// In units of a batch's time on a first-stage machine.
constexpr double kFirstSmoothing = 0.9;
constexpr double kLastSmoothing = 0.45;

// Charges on squared times.
constexpr double kFirstDriftPrice = 0.015;
constexpr double kLastDriftPrice = 0.16;
constexpr double kGrowthSurcharge = 0.05;
constexpr double kDelaySurcharge = 1.5;

// In each round.
constexpr double kSteeringBlend = 0.009;
constexpr double kDriftFade = 0.022;

constexpr int kSwapsPerBlock = 8;
constexpr int kSwapReach = 2;  // In slots for each machine of the stage.
constexpr int kSwapEffort = 30;

// At the busier stage. Any positive number will do if nothing takes time.
float WorthOfBatch(const RoughPlan& plan) {
  Lanes load = {};
  for (const int batch : plan.order()) load += plan.costs().by_batch[batch].spent;
  load *= plan.per_machine() / static_cast<float>(plan.order().size());
  const float worth = std::max(load[0], load[1]);
  return worth > 0 ? worth : 1;
}

}  // namespace

SteeredAnnealer::SteeredAnnealer(const SearchSpace& space, const PartnerTable& partners,
                                 const LinePlan& start, Temperatures temperatures, uint64_t seed)
    : Anneal(temperatures),
      plan_(space, start),
      timing_(plan_, start),
      proposals_(space.instance().free_jobs, partners, seed),
      stage_count_(space.instance().stage_count),
      worth_(WorthOfBatch(plan_)),
      curvature_(plan_.per_machine() * plan_.per_machine() / worth_) {
  for (int stage = 0; stage < stage_count_; ++stage) {
    drifts_[stage] = Drift(space.instance().machine_count(stage));
  }
  plan_.costs().surcharge = curvature_ * static_cast<float>(kGrowthSurcharge);
}

int64_t SteeredAnnealer::RunRound() {
  Steer();
  int64_t effort = 0;
  for (int block = 0; block < plan_.blocks_per_round() && has_moves(); ++block) {
    effort += plan_.Exchange(block, TakeMoves(ExchangeBlock::kMostProposals), proposals_,
                             [this](Part going, Part coming, float allowance) {
                               return PermitExchange(going, coming, allowance);
                             });
    // With one stage, a swap is an exchange of whole batches.
    for (int swaps = stage_count_ == 2 ? TakeMoves(kSwapsPerBlock) : 0; swaps > 0; --swaps) {
      TrySwap(proposals_.Next());
      effort += kSwapEffort;
    }
  }
  return effort;
}

void SteeredAnnealer::Steer() {
  const auto between = [&](double first, double last) {
    return static_cast<float>(first * std::pow(last / first, progress()));
  };
  proposals_.set_temperature(static_cast<float>(Temperature()) * worth_);
  drift_price_ = curvature_ * between(kFirstDriftPrice, kLastDriftPrice);
  for (Drift& drift : drifts_) drift.Fade(kDriftFade);
  timing_.Retime(between(kFirstSmoothing, kLastSmoothing) * worth_ / plan_.per_machine()[0]);
  timing_.Reprice(std::max<float>(kSteeringBlend, 1.0F / static_cast<float>(++rounds_)));
}

bool SteeredAnnealer::PermitExchange(Part going, Part coming, float allowance) {
  const Packing& packing = plan_.packing();
  const MarginalCosts& costs = plan_.costs();
  const int home = packing.batch_of(going.job);
  const int away = packing.batch_of(coming.job);
  const Lanes home_longer = costs.Growth(home, packing.lanes_after(going, coming));
  const Lanes away_longer = costs.Growth(away, packing.lanes_after(coming, going));
  const auto change = [&](int stage, int batch, Lanes longer) {
    return Drift::Change{timing_.slot_of(stage, batch), longer[stage]};
  };

  float cost = Sum(costs.Cost(home, home_longer) + costs.Cost(away, away_longer));
  for (int stage = 0; stage < stage_count_; ++stage) {
    cost += drift_price_[stage] * drifts_[stage].Growth(change(stage, home, home_longer),
                                                        change(stage, away, away_longer));
  }
  if (cost > allowance) return false;
  for (int stage = 0; stage < stage_count_; ++stage) {
    drifts_[stage].Add(change(stage, home, home_longer), change(stage, away, away_longer));
  }
  return true;
}

float SteeredAnnealer::DelayCost(int batch, float arrival) const {
  const float delay = timing_.Delay(batch, arrival);
  const float surcharge = static_cast<float>(kDelaySurcharge) * curvature_[1];
  return delay * (plan_.costs().by_batch[batch].price[1] + surcharge * std::max(delay, 0.0F));
}

// At either stage, each of the two stage-2 slots gets its batch about when the other got its own.
void SteeredAnnealer::TrySwap(Proposal proposal) {
  const int stage = proposal.dice.Below(kMaxKeptStages);
  const std::vector<MachineSlot>& slots = timing_.slots(stage);
  const int reach = kSwapReach * plan_.space().instance().machine_count(stage);
  const int index = proposal.dice.Below(static_cast<int>(slots.size()));
  const int later = index + 1 + proposal.dice.Below(reach);
  if (later >= std::ssize(slots)) return;

  const MarginalCosts& costs = plan_.costs();
  const int first = slots[index].batch;
  const int second = slots[later].batch;
  const Lanes first_longer = costs.Growth(first, plan_.packing().batch_lanes(second));
  const Lanes second_longer = costs.Growth(second, plan_.packing().batch_lanes(first));
  const Lanes prices = costs.Cost(first, first_longer) + costs.Cost(second, second_longer);
  const Drift::Change first_change{slots[index], first_longer[stage]};
  const Drift::Change second_change{slots[later], second_longer[stage]};
  const float feeds = stage == 0 ? 1 : 0;
  const float cost = prices[stage] + feeds * prices[kReleaseLane] +
                     DelayCost(first, timing_.arrival(second) + feeds * second_longer[0]) +
                     DelayCost(second, timing_.arrival(first) + feeds * first_longer[0]);
  if (cost > proposal.allowance) return;
  const float drift = drift_price_[stage] * drifts_[stage].Growth(first_change, second_change);
  if (cost + drift > proposal.allowance) return;
  drifts_[stage].Add(first_change, second_change);
  timing_.Swap(stage, first, second);
}

}  // namespace fabsched::special::two_stage
