#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "core/special/line_plan.h"
#include "core/special/plain_instance.h"
#include "core/special/two_stage/bound/exact/sequence_search.h"

namespace fabsched::special::two_stage {

// Proves the optimum of a tiny problem: it searches every batching for a plan shorter than the best
// known, until there is none.
class ExactSearch {
 public:
  // Whether the problem is small enough, or its jobs alike enough, to try.
  static bool CanPay(const PlainInstance& instance);

  explicit ExactSearch(const PlainInstance& instance);

  // Tells it the makespan of a feasible plan. It needs one before the first step.
  void Observe(double makespan);

  // `work` is in units of about a nanosecond.
  void Step(int64_t work);

  bool done() const { return gave_up_ || (open_.empty() && sequences_.done()); }

  // 0 until the proof is complete.
  double lower_bound() const;

  // Its best plan, if that is shorter than any observed and not yet taken.
  std::optional<LinePlan> TakePlan();

 private:
  // For each of the first few jobs of `jobs_`, its batch. Batches are numbered as they open.
  using Assignment = std::vector<uint8_t>;

  struct OpenBatch {
    Profile profile;
    int family = 0;
    int room = 0;
  };

  double target() const;
  std::vector<OpenBatch> BatchesOf(const Assignment& assignment) const;
  bool RidesFree(int job, const OpenBatch& batch) const;
  bool CanMoveEarlier(const Assignment& assignment, const std::vector<OpenBatch>& batches) const;
  void ExpandBatching();
  void Branch(const std::vector<OpenBatch>& batches);
  void ExpandSequences();

  const PlainInstance& instance_;
  std::vector<int> jobs_;         // The free ones by family, longest first.
  std::vector<bool> leads_rest_;  // Whether its family's later jobs are of its size, and no worse.
  std::vector<Profile> started_;

  std::vector<Assignment> open_ = {Assignment()};
  Assignment current_;
  SequenceSearch sequences_;
  double makespan_ = std::numeric_limits<double>::infinity();
  std::optional<LinePlan> plan_;
  int64_t work_ = 0;
  bool gave_up_ = false;
};

}  // namespace fabsched::special::two_stage
