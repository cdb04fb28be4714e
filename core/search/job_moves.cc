#include "core/search/job_moves.h"

#include <span>

namespace fabsched {
namespace {

// The jobs that one batch gives up in a trade: a run of its members, from a random one on.
class Group {
 public:
  static constexpr int kMostJobs = 3;

  Group(const WorkingPlan& plan, int first_job, Dice& dice)
      : space_(plan.space()),
        members_(plan.packing().jobs(plan.packing().batch_of(first_job))),
        next_(dice.Below(static_cast<int>(members_.size()))) {
    Add(first_job);
  }

  std::span<const int> jobs() const { return {jobs_.data(), count_}; }
  int size() const { return size_; }
  Sketch sketch() const { return sketch_; }

  bool Grow() {
    if (count_ == kMostJobs || count_ == members_.size()) return false;
    if (members_[next_] == jobs_[0]) Advance();
    Add(members_[next_]);
    Advance();
    return true;
  }

  Sketch SketchOfTheRest(const Packing& packing) const {
    if (count_ == 1) return packing.sketch_without(jobs_[0]);
    Sketch rest = {};
    for (const int job : members_) {
      const bool stays = (static_cast<int>(job != jobs_[0]) & static_cast<int>(job != jobs_[1]) &
                          static_cast<int>(job != jobs_[2])) != 0;
      rest = Max(rest, space_.sketch(job) * static_cast<float>(stays));
    }
    return rest;
  }

 private:
  void Advance() { next_ = next_ + 1 == std::ssize(members_) ? 0 : next_ + 1; }

  void Add(int job) {
    jobs_[count_++] = job;
    size_ += space_.size(job);
    sketch_ = Max(sketch_, space_.sketch(job));
  }

  const SearchSpace& space_;
  const std::span<const int> members_;
  int next_;
  std::array<int, kMostJobs> jobs_ = {-1, -1, -1};
  size_t count_ = 0;
  int size_ = 0;
  Sketch sketch_ = {};
};

}  // namespace

bool TradeGroups(WorkingPlan& plan, Proposal proposal) {
  const Packing& packing = plan.packing();
  const int other = PartnerOrMate(packing, proposal);
  const int home = packing.batch_of(proposal.job);
  const int away = packing.batch_of(other);
  if (home == away) return false;

  Group going(plan, proposal.job, proposal.dice);
  Group coming(plan, other, proposal.dice);
  // One job for one is SwapJobs, so the smaller side always grows.
  do {
    if (!(going.size() <= coming.size() ? going : coming).Grow()) return false;
  } while (going.size() - coming.size() > packing.room(away) ||
           coming.size() - going.size() > packing.room(home));

  plan.EnsurePrices();
  return IsAffordable(plan, home, Max(going.SketchOfTheRest(packing), coming.sketch()), away,
                      Max(coming.SketchOfTheRest(packing), going.sketch()), proposal.allowance) &&
         plan.TryTrade({home, away, going.jobs(), coming.jobs()}, proposal.allowance);
}

}  // namespace fabsched
