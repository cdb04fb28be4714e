#include "core/evolve/stint_task.h"

#include <utility>

namespace fabsched {

void StintTask::Assign(const Stint& stint, int64_t moves, std::optional<absl::Duration> deadline,
                       int64_t rank) {
  stint_ = stint;
  moves_ = moves;
  deadline_ = deadline;
  rank_ = rank;
  tried_ = 0;
  part_left_ = 1;
}

void StintTask::Continue() {
  if (part_left_ == 1) {
    member_->Begin(stint_);
    member_->ReadTraits(former_traits_);
  }
  const int64_t moves = member_->Anneal(moves_ - tried_);
  tried_ += moves;
  incumbent_->AddEvaluations(moves);
  const bool is_cut_short = (deadline_ && incumbent_->elapsed() >= *deadline_) ||
                            (!stint_.cooling.breaks_ties && incumbent_->concluded());
  part_left_ =
      is_cut_short ? 0 : static_cast<double>(moves_ - tried_) / static_cast<double>(moves_ + 1);
  if (part_left_ == 0) Report();
}

void StintTask::Become(const StintTask& other) {
  member_->Become(*other.member_);
  traits_ = other.traits_;
}

void StintTask::Report(std::optional<Operator> source) {
  member_->ReadTraits(traits_);
  if (std::optional<Member::Find> find = member_->TakeFind()) {
    incumbent_->Offer(std::move(find->plan),
                      source.value_or(find->by_model ? Operator::kEda : Operator::kLocalSearch),
                      rank_);
  }
}

}  // namespace fabsched
