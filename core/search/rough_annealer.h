#pragma once

#include <cstdint>
#include <vector>

#include "core/model/plan.h"
#include "core/search/anneal.h"
#include "core/search/exchanges.h"
#include "core/search/packing.h"
#include "core/search/proposal.h"
#include "core/search/quotes.h"

namespace fabsched {

// An anneal that times nothing, for the first part of a long schedule's search. It keeps the
// positions of the starting plan, treats each stage's machines as one fluid, and makes exchanges on
// their price alone, so a move costs the same at any size. Then it dispatches the batches afresh.
class RoughAnnealer final : public Anneal {
 public:
  // `space` and `partners` must outlive it.
  RoughAnnealer(const SearchSpace& space, const PartnerTable& partners, const Plan& start,
                const Cooling& cooling, uint64_t seed);

  Plan Dispatch() const;

 private:
  int64_t RunRound() override;
  void Reprice();
  void MakeExchanges();
  std::vector<JobList> BatchesWithLead(float lead) const;

  const SearchSpace& space_;
  Packing packing_;
  Quotes quotes_;
  ProposalSource proposals_;
  ExchangeBlock exchanges_;
  std::vector<int> order_;  // The free batches, by their start in the starting plan.
  std::vector<int> rank_;   // By batch: its index in `order_`.
  std::vector<float> cut_weights_;
  Sketch per_machine_ = {};
  float worth_ = 0;  // What one batch adds to the makespan.
  int rounds_ = 0;
};

}  // namespace fabsched
