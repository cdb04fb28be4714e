#pragma once

#include <array>
#include <cstdint>

#include "core/special/anneal.h"
#include "core/special/two_stage/search/drift.h"
#include "core/special/two_stage/search/rough_plan.h"
#include "core/special/two_stage/search/smoothed_timing.h"

namespace fabsched::special::two_stage {

// A rough anneal that keeps the outline of its starting plan: every machine keeps its slots, and
// batches trade jobs and slots. It times the schedule once a round, and steers by the prices.
class SteeredAnnealer final : public Anneal {
 public:
  // `space` and `partners` must outlive it.
  SteeredAnnealer(const SearchSpace& space, const PartnerTable& partners, const LinePlan& start,
                  Temperatures temperatures, uint64_t seed);

  LinePlan Result() const override { return timing_.ToPlan(); }

 private:
  int64_t RunRound() override;
  void Steer();
  bool PermitExchange(Part going, Part coming, float allowance);
  void TrySwap(Proposal proposal);
  float DelayCost(int batch, float arrival) const;

  RoughPlan plan_;
  SmoothedTiming timing_;
  std::array<Drift, kMaxKeptStages> drifts_;
  ProposalSource proposals_;
  const int stage_count_;
  const float worth_;       // What one batch adds to the makespan.
  const Lanes curvature_;   // By stage: the unit of every charge on a squared time.
  Lanes drift_price_ = {};  // By stage.
  int rounds_ = 0;
};

}  // namespace fabsched::special::two_stage
