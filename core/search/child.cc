#include "core/search/child.h"

#include <utility>

namespace fabsched {

ChildTask::ChildTask(const SearchSpace& space, Incumbent& incumbent, Recipe recipe)
    : space_(space),
      incumbent_(incumbent),
      recipe_(std::move(recipe)),
      began_(incumbent.elapsed()),
      moves_left_(recipe_.cooling.moves) {}

void ChildTask::Continue() {
  if (!annealer_) {
    Random random(recipe_.seed);
    const Plan start = recipe_.conceive(random);
    annealer_ = std::make_unique<Annealer>(space_, *recipe_.partners, start, recipe_.cooling,
                                           recipe_.lower_bound, random());
  }
  KeepToDeadline();
  const int64_t moves = annealer_->Continue();
  moves_tried_ += moves;
  moves_left_ = annealer_->moves_left();
  incumbent_.AddEvaluations(moves);

  // Near-ties go in too: which of them wins must not hang on what other threads have offered yet.
  constexpr double kTie = 1 + 1e-9;
  const double makespan = annealer_->best_makespan();
  if (makespan < offered_makespan_ && makespan <= incumbent_.makespan() * kTie) {
    offered_makespan_ = makespan;
    incumbent_.Offer(annealer_->best(), recipe_.source, recipe_.rank);
  }
  if (annealer_->done()) {
    member_ = Member::From(space_.instance(), annealer_->best());
    annealer_.reset();
  }
}

// An anneal that is cut off while hot is wasted.
void ChildTask::KeepToDeadline() {
  if (!recipe_.deadline || *recipe_.deadline <= began_) return;
  constexpr double kHaste = 1.02;
  annealer_->Hurry(kHaste *
                   absl::FDivDuration(incumbent_.elapsed() - began_, *recipe_.deadline - began_));
}

}  // namespace fabsched
