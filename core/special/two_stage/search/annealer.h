#pragma once

#include <array>
#include <cstdint>

#include "core/special/anneal.h"
#include "core/special/line_plan.h"
#include "core/special/two_stage/search/exchanges.h"
#include "core/special/two_stage/search/proposal.h"
#include "core/special/two_stage/search/repartition.h"
#include "core/special/two_stage/search/working_plan.h"

namespace fabsched::special::two_stage {

// The local search: an anneal over batches and sequences, in which every move made is timed
// exactly.
class Annealer final : public Anneal {
 public:
  // `space` and `partners` must outlive it. No schedule is shorter than `lower_bound`.
  Annealer(const SearchSpace& space, const PartnerTable& partners, const LinePlan& start,
           Temperatures temperatures, double lower_bound, uint64_t seed);

  // How much longer its mean move takes than one among small batches.
  static double Slowness(const PlainInstance& instance, const LinePlan& plan);

  LinePlan Result() const override { return best_; }
  double best_value() const override { return best_makespan_; }
  std::unique_ptr<Anneal> Fork(uint64_t seed) const override;

 private:
  enum Kind {
    kExchangeJobs,
    kFollowModel,
    kExchangeBatches,
    kSwapOperations,
    kMoveBatch,
    kSwapRuns,
    kSplitBatch,
    kMergeBatches,
    kRepartition,
    kKinds
  };

  int64_t RunRound() override;
  double value() const override { return plan_.makespan(); }
  void Cool();
  template <typename Step>
  void Spend(Kind kind, double share, Step step);
  template <auto kMove>
  int64_t Try();
  int64_t TryRepartition();
  int64_t TryListedExchanges(int count);
  int NearbyBatch(int batch, Dice& dice) const;
  void KeepIfBest();

  const double lower_bound_;
  WorkingPlan plan_;
  ProposalSource proposals_;
  Random random_;  // For the model.
  ExchangeBlock exchanges_;
  Repartition repartition_;
  double round_effort_;
  double repartition_share_;
  std::array<int64_t, kKinds> credit_ = {};  // The effort that each kind may still spend.
  Kind kind_ = kExchangeJobs;                // The one whose turn it is.
  LinePlan best_;
  double best_makespan_;
};

}  // namespace fabsched::special::two_stage
