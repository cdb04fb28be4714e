#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "core/bound/bounds.h"
#include "core/bound/exact/completion_bound.h"
#include "core/bound/exact/dominance.h"
#include "core/bound/exact/partial_plan.h"

namespace fabsched {

// Looks through every plan of a tiny problem for one that beats the best known, depth first.
// A first pass judges each by its earliest timing, which allows dominance. Only if the limits
// between steps spoil the winner does a second pass look at them all.
class BranchAndBound {
 public:
  static constexpr int kMostMachines = 64;  // Of a stage.

  static bool CanPay(const Instance& instance);

  explicit BranchAndBound(const JobsAlone& alone);

  void Observe(const Plan& plan);

  // Work is in units of about a nanosecond.
  void Step(int64_t limit);

  // Whether it has ended, or given up.
  bool done() const;

  // Whether it has looked at all that could win.
  bool has_ended() const { return path_.empty(); }

  // They rise at the end of each pass. Not yet rounded.
  const Bounds& bounds() const { return bounds_; }

  std::optional<Plan> TakePlan() { return std::exchange(found_, std::nullopt); }

 private:
  // A partial plan, and which of its extensions comes next.
  struct Branch {
    PartialPlan plan;
    JobSet choices;  // The jobs that its next batch may hold.
    JobSet jobs;     // None when only moving on is left.
    bool cleans = false;
    bool has_moved_on = false;
  };

  const MachineChoices& MachineOf(const PartialPlan& plan) const {
    return extender_.levels()[plan.level].machines[plan.machine];
  }
  std::optional<PartialPlan> NextExtension(Branch& branch) const;
  bool BreaksTwinOrder(const PartialPlan& plan, JobSet jobs) const;
  void Visit(const PartialPlan& plan);
  void Judge(const Score& least);
  void EndPass();
  Plan PlanOnPath() const;

  const Instance& instance_;
  const PlanExtender extender_;
  CompletionBound completion_;
  std::optional<Dominance> dominance_;  // In the first pass.
  std::vector<Branch> path_;
  int64_t work_ = 0;
  Score best_ = Score::Worst();
  std::optional<Plan> found_;
  Bounds bounds_;
  Score best_earliest_ = Score::Worst();  // In the first pass, with only the sure overrun.
  // In the second: the least overrun and cost of the plans that some other timing than the
  // model's might make the best.
  Score unsettled_ = Score::Worst();
};

}  // namespace fabsched
