#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "core/bound/bounds.h"
#include "core/bound/general/exact/dominance.h"
#include "core/bound/general/exact/outlook.h"
#include "core/bound/general/exact/partial_plan.h"
#include "core/model/plan.h"

namespace fabsched {

// Looks through every arrangement of a tiny problem for one that beats the best known, depth first.
class BranchAndBound {
 public:
  static bool CanPay(const Instance& instance);

  explicit BranchAndBound(const JobsAlone& alone);

  void Observe(const Plan& plan);

  // Work is in units of about a nanosecond.
  void Step(int64_t limit);

  // Whether it has ended, or given up.
  bool done() const;

  // Nothing until it has ended. Not yet rounded.
  std::optional<Bounds> bounds() const;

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

  std::optional<PartialPlan> NextExtension(Branch& branch) const;
  bool BreaksTwinOrder(const PartialPlan& plan, JobSet jobs) const;
  void Visit(const PartialPlan& plan);
  bool CannotWin(const Score& least) const;
  void Judge(const Score& least);
  Plan PlanOnPath() const;

  const Instance& instance_;
  const PlanExtender extender_;
  Outlook outlook_;
  std::optional<Dominance> dominance_;
  std::vector<Branch> path_;
  int64_t work_ = 0;
  Score best_ = Score::Worst();
  std::optional<Plan> found_;
  // The least overrun and cost of the arrangements that some other timing than the model's might
  // make the best.
  Score unsettled_ = Score::Worst();
};

}  // namespace fabsched
