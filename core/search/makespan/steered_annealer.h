#pragma once

#include <array>
#include <cstdint>

#include "core/search/anneal.h"
#include "core/search/makespan/drift.h"
#include "core/search/makespan/rough_plan.h"
#include "core/search/makespan/seating.h"

namespace fabsched {

// A rough anneal that keeps the outline of its starting plan: every machine keeps its turns, and
// batches trade jobs and turns. It times the schedule once a round, and steers by the prices.
class SteeredAnnealer final : public RoughAnneal {
 public:
  // `space` and `partners` must outlive it.
  SteeredAnnealer(const SearchSpace& space, const PartnerTable& partners, const Plan& start,
                  const Cooling& cooling, uint64_t seed);

  Plan Result() const override { return seating_.ToPlan(); }

 private:
  int64_t RunRound() override;
  void Steer();
  bool PermitExchange(Part going, Part coming, float allowance);
  void TrySwap(Proposal proposal);
  float DelayCost(int batch, float arrival) const;

  RoughPlan plan_;
  Seating seating_;
  std::array<Drift, kMaxKeptStages> drifts_;
  ProposalSource proposals_;
  const int stage_count_;
  const float worth_;        // What one batch adds to the makespan.
  const Sketch curvature_;   // By stage: the unit of every charge on a squared time.
  Sketch drift_price_ = {};  // By stage.
  int rounds_ = 0;
};

}  // namespace fabsched
