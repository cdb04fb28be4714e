#include "core/evolve/load_task.h"

#include <utility>

#include "core/search/annealer.h"

namespace fabsched {

void LoadTask::Continue() {
  if (!loader_) {
    loader_.emplace(incumbent_.instance(), *best_);
  } else if (!loader_->done()) {
    loader_->Continue();
  } else if (Solution& solution = loader_->solution(); tidied_ < std::ssize(best_->plan)) {
    const int64_t end = solution.effort() + kEffortPerSlice;
    while (tidied_ < std::ssize(best_->plan) && solution.effort() < end) {
      is_tidier_ |=
          DropNeedlessCleaning(solution, solution.BatchOf(best_->plan[tidied_++].steps.front()));
    }
  } else {
    if (is_tidier_) incumbent_.Offer(ToOffer(solution), Operator::kNone, rank_);
    member_ = std::make_unique<Annealer>(std::move(solution));
  }
}

}  // namespace fabsched
