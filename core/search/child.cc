#include "core/search/child.h"

#include <utility>

#include "core/search/fluid_annealer.h"
#include "core/search/steered_annealer.h"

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
  if (phases_begun_ == 0) StartNextPhase(recipe_.conceive(random_));
  if (rough_) {
    ContinueRough();
  } else {
    ContinueExact();
  }
}

void ChildTask::StartNextPhase(const Plan& start) {
  const Treatment& treatment = recipe_.treatment;
  const PartnerTable& partners = *recipe_.partners;
  const size_t index = phases_begun_++;
  phase_start_ = phase_end_;
  rough_.reset();
  if (index == treatment.rough.size()) {
    phase_end_ = 1;
    annealer_ = std::make_unique<Annealer>(space_, partners, start, treatment.exact, lower_bound_,
                                           random_());
    return;
  }
  const RoughPhase& phase = treatment.rough[index];
  phase_end_ += phase.share;
  if (phase.kind == RoughPhase::kFluid) {
    rough_ = std::make_unique<FluidAnnealer>(space_, partners, start, phase.cooling, random_());
  } else {
    rough_ = std::make_unique<SteeredAnnealer>(space_, partners, start, phase.cooling, random_());
  }
}

void ChildTask::Advance(Anneal& anneal) {
  const int64_t moves =
      anneal.Continue((ProgressDue() - phase_start_) / (phase_end_ - phase_start_));
  moves_tried_ += moves;
  incumbent_.AddEvaluations(moves);
  part_left_ = 1 - std::lerp(phase_start_, phase_end_, anneal.progress());
  // Moves that were skipped must not count as done here. A child that had waited long would skip
  // far, and so wait longer still.
  if (deadline_ && part_left_ > 0 && last_turn_ < *deadline_) {
    part_left_ = absl::FDivDuration(*deadline_ - last_turn_, *deadline_ - began_);
  }
}

void ChildTask::ContinueRough() {
  Advance(*rough_);
  if (rough_->done()) StartNextPhase(rough_->Result());
}

void ChildTask::ContinueExact() {
  Advance(*annealer_);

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
