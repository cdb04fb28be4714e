#include "core/bound/exact/overrun_search.h"

#include <algorithm>

namespace fabsched {

bool OverrunSearch::Applies(const Instance& instance) {
  return !instance.PricesLimits() &&
         (instance.rules.Has(Rule::kLatestStarts) || instance.rules.Has(Rule::kDeadlines));
}

OverrunSearch::OverrunSearch(const JobsAlone& alone, const std::vector<Pool>& pools)
    : alone_(alone), pools_(pools), bound_(alone.totals().overrun) {}

void OverrunSearch::Step(int64_t limit) {
  constexpr int kMostStepsOfPool = 100;
  while (!subproblem_ && !done()) {
    const Pool& pool = pools_[next_pool_++];
    if (std::ssize(pool.machines) > BranchAndBound::kMostMachines) continue;
    if (std::optional<UrgentPart> part = UrgentPartOf(alone_, pool)) {
      subproblem_ = std::make_unique<Subproblem>(std::move(*part));
    }
  }
  if (!subproblem_) return;
  BranchAndBound& search = subproblem_->search;
  search.Step(limit);
  if (search.has_ended()) {
    bound_ += std::max(0.0, search.bounds().overrun - subproblem_->part.overrun_alone);
  }
  if (search.has_ended() || ++subproblem_->steps == kMostStepsOfPool) subproblem_.reset();
}

}  // namespace fabsched
