#include "core/special/generations/child.h"

#include <utility>

namespace fabsched::special {

ChildTask::ChildTask(const LocalSearch& search, Incumbent& incumbent, ChildPlan recipe,
                     std::optional<absl::Duration> deadline, int64_t rank)
    : search_(search),
      incumbent_(incumbent),
      recipe_(std::move(recipe)),
      deadline_(deadline),
      rank_(rank),
      random_(recipe_.seed),
      began_(incumbent.elapsed()),
      part_left_(recipe_.brief.budget.moves > 0 ? 1 : 0) {
  recipe_.brief.bounds = incumbent.bounds();
}

void ChildTask::Continue() {
  if (recipe_.brief.intent != Intent::kBreakTies && incumbent_.concluded()) {
    part_left_ = 0;
    improver_.reset();
    return;
  }
  if (!improver_) improver_ = search_.Improve(recipe_.conceive(random_), recipe_.brief, random_);
  const int64_t moves = improver_->Continue(ProgressDue());
  moves_tried_ += moves;
  incumbent_.AddEvaluations(moves);
  OfferIfBetter();

  part_left_ = 1 - improver_->progress();
  if (part_left_ <= 0) {
    member_ = Member::From(incumbent_.instance(), improver_->best());
    improver_.reset();
  } else if (deadline_ && last_turn_ < *deadline_) {
    // Moves that were skipped must not count as done here. A child that had waited long would skip
    // far, and so wait longer still.
    part_left_ = absl::FDivDuration(*deadline_ - last_turn_, *deadline_ - began_);
  }
}

void ChildTask::OfferIfBetter() {
  // Near-ties go in too: which of them wins must not hang on what other threads have offered yet.
  constexpr double kTie = 1 - 1e-9;
  const Score score = improver_->best_score();
  const bool is_last = improver_->progress() == 1;
  if (score == offered_ && !is_last) return;
  // The model may hold batches less than the search did, and so find a schedule better than this.
  const bool may_be_better =
      incumbent_.instance().rules.Has(Rule::kQueueLimits) && (!deadline_ || is_last);
  if (!may_be_better && incumbent_.score().Beats({score.overrun * kTie, score.cost * kTie})) return;
  offered_ = score;
  incumbent_.Offer(ToPlan(incumbent_.instance(), improver_->best()), recipe_.source, rank_);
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

}  // namespace fabsched::special
