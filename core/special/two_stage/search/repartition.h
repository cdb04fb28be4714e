#pragma once

#include <utility>
#include <vector>

#include "core/special/two_stage/search/proposal.h"
#include "core/special/two_stage/search/working_plan.h"

namespace fabsched::special::two_stage {

// The move for big batches, whose maxima no trade of one or two jobs would change. Two batches of a
// family pool their jobs, and one fills up with those that best fit a profile near its own.
class Repartition {
 public:
  // Returns whether it changed the plan.
  bool Try(WorkingPlan& plan, Proposal proposal);

  // Of the last try, apart from its proposal and its timing: see Anneal.
  int64_t effort() const { return kEffortPerJob * std::ssize(pool_); }

 private:
  static constexpr int kEffortPerJob = 40;

  // How far a job stands out of the profile, and the job.
  std::vector<std::pair<float, int>> pool_;
  JobList taken_;
  JobList left_;
};

}  // namespace fabsched::special::two_stage
