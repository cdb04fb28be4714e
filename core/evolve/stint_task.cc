#include "core/evolve/stint_task.h"

#include <utility>

namespace fabsched {

void StintTask::Assign(const Stint& stint, int64_t moves, std::optional<absl::Duration> deadline,
                       int64_t rank) {
  stint_ = stint;
  moves_ = moves;
  deadline_ = deadline;
  rank_ = rank;
  part_left_ = 1;
}

void StintTask::Continue() {
  if (part_left_ == 1) member_->Begin(stint_);
  const int64_t moves = member_->Anneal(moves_ - tried_);
  tried_ += moves;
  incumbent_->AddEvaluations(moves);
  const bool is_cut_short = (deadline_ && incumbent_->elapsed() >= *deadline_) ||
                            (!stint_.cooling.breaks_ties && incumbent_->concluded());
  part_left_ =
      is_cut_short ? 0 : static_cast<double>(moves_ - tried_) / static_cast<double>(moves_ + 1);
  if (part_left_ == 0) Report();
}

void StintTask::Report() {
  if (std::optional<Member::Find> find = member_->TakeFind()) {
    incumbent_->Offer(std::move(find->plan), find->source, rank_);
  }
}

}  // namespace fabsched
