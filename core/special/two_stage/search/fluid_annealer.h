#pragma once

#include <cstdint>
#include <vector>

#include "core/special/anneal.h"
#include "core/special/two_stage/search/rough_plan.h"

namespace fabsched::special::two_stage {

// A rough anneal that forgets the machines' sequences. It keeps only the positions of the starting
// plan, treats each stage's machines as one fluid, and at the end dispatches the batches afresh.
class FluidAnnealer final : public Anneal {
 public:
  // `space` and `partners` must outlive it.
  FluidAnnealer(const SearchSpace& space, const PartnerTable& partners, const LinePlan& start,
                Temperatures temperatures, uint64_t seed);

  LinePlan Result() const override;

 private:
  int64_t RunRound() override;
  void Reprice();
  std::vector<JobList> BatchesWithLead(float lead) const;

  RoughPlan plan_;
  ProposalSource proposals_;
  std::vector<float> cut_weights_;
  float worth_ = 0;  // What one batch adds to the makespan.
  int rounds_ = 0;
};

}  // namespace fabsched::special::two_stage
