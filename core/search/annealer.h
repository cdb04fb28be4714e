#pragma once

#include <array>
#include <cstdint>

#include "core/model/plan.h"
#include "core/search/partners.h"
#include "core/search/proposal.h"
#include "core/search/search_space.h"
#include "core/search/working_plan.h"

namespace fabsched {

// Temperatures are in units of what one batch adds to the makespan.
struct Cooling {
  double start_temperature;
  double end_temperature;
  int64_t moves;
};

// The local search: one resumable anneal. Its course depends on its arguments alone, unless it is
// hurried. One thread at a time.
class Annealer {
 public:
  // `space` and `partners` must outlive it. No schedule is shorter than `lower_bound`.
  Annealer(const SearchSpace& space, const PartnerTable& partners, const Plan& start,
           const Cooling& cooling, double lower_bound, uint64_t seed);

  // Works for about a millisecond, and returns the number of moves tried.
  int64_t Continue();

  // Skips ahead if the anneal is less than `progress` of the way through, to cool before a
  // deadline.
  void Hurry(double progress);

  bool done() const { return moves_left_ <= 0; }
  int64_t moves_left() const { return moves_left_; }
  const Plan& best() const { return best_; }
  double best_makespan() const { return best_makespan_; }

 private:
  enum Kind {
    kSwapJobs,
    kRelocateJob,
    kTradeGroups,
    kSwapBatches,
    kSwapOperations,
    kMoveBatch,
    kSwapTails,
    kSplitBatch,
    kMergeBatches,
    kKindCount
  };

  void Cool();
  void RunRound();
  template <auto kMove>
  void Run(Kind kind, double share, int attempt_effort);
  void KeepIfBest();

  const Cooling cooling_;
  const double lower_bound_;
  WorkingPlan plan_;
  ProposalSource proposals_;
  int64_t moves_left_;
  int64_t attempt_effort_ = 0;
  int64_t round_effort_ = 0;
  bool trusts_prices_ = false;
  std::array<int64_t, kKindCount> credit_ = {};
  Plan best_;
  double best_makespan_;
};

}  // namespace fabsched
