#include "core/search/child.h"

#include <utility>

namespace fabsched {

ChildTask::ChildTask(const SearchSpace& space, Incumbent& incumbent, Recipe recipe,
                     std::optional<absl::Duration> deadline, int64_t rank)
    : space_(space),
      incumbent_(incumbent),
      recipe_(std::move(recipe)),
      deadline_(deadline),
      rank_(rank),
      lower_bound_(incumbent.lower_bound()),
      random_(recipe_.seed),
      began_(incumbent.elapsed()),
      part_left_(recipe_.treatment.exact.moves > 0 ? 1 : 0) {}

void ChildTask::Continue() {
  if (!rough_ && !annealer_) Conceive();
  if (rough_) {
    ContinueRough();
  } else {
    ContinueAnneal();
  }
}

void ChildTask::Conceive() {
  const Plan start = recipe_.conceive(random_);
  if (recipe_.treatment.rough_share == 0) {
    StartAnneal(start);
    return;
  }
  rough_ = std::make_unique<RoughAnnealer>(space_, *recipe_.partners, start,
                                           recipe_.treatment.rough, random_());
}

void ChildTask::StartAnneal(const Plan& start) {
  annealer_ = std::make_unique<Annealer>(space_, *recipe_.partners, start, recipe_.treatment.exact,
                                         lower_bound_, random_());
}

// Continues an anneal that makes up the part of the task between `from` and `to`.
void ChildTask::Advance(Anneal& anneal, double from, double to) {
  const int64_t moves = anneal.Continue((ProgressDue() - from) / (to - from));
  moves_tried_ += moves;
  incumbent_.AddEvaluations(moves);
  part_left_ = 1 - std::lerp(from, to, anneal.progress());
}

void ChildTask::ContinueRough() {
  Advance(*rough_, 0, recipe_.treatment.rough_share);
  if (!rough_->done()) return;
  StartAnneal(rough_->Dispatch());
  rough_.reset();
}

void ChildTask::ContinueAnneal() {
  Advance(*annealer_, recipe_.treatment.rough_share, 1);

  // Near-ties go in too: which of them wins must not hang on what other threads have offered yet.
  constexpr double kTie = 1 + 1e-9;
  const double makespan = annealer_->best_makespan();
  if (makespan < offered_makespan_ && makespan <= incumbent_.makespan() * kTie) {
    offered_makespan_ = makespan;
    incumbent_.Offer(annealer_->best(), recipe_.source, rank_);
  }
  if (annealer_->done()) {
    member_ = Member::From(space_.instance(), annealer_->best());
    annealer_.reset();
  }
}

// Against a deadline, the anneal cools by the clock: one that is cut off while hot is wasted. It
// has to get as far now as it should be at its next turn, which on a busy server is a long way off.
double ChildTask::ProgressDue() {
  if (!deadline_) return 0;
  const absl::Duration now = incumbent_.elapsed();
  const absl::Duration next_turn = now + (now - std::exchange(last_turn_, now));
  if (next_turn >= *deadline_) return 1;
  return absl::FDivDuration(next_turn - began_, *deadline_ - began_);
}

}  // namespace fabsched
