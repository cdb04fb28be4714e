#pragma once

#include <array>
#include <cstdint>
#include <tuple>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "core/bound/exact/partial_plan.h"

namespace fabsched {

// Remembers partial plans, to rule out those that have the same work left and are better in
// nothing. That holds only of earliest timings, in which being early never hurts.
class Dominance {
 public:
  Dominance(const Instance& instance, const std::vector<StageChoices>& levels);

  // Both add the work that they do to `work`.
  bool RulesOut(const PartialPlan& plan, int64_t& work) const;
  void Remember(const PartialPlan& plan, int64_t& work);

 private:
  static constexpr int kCommonMarks = 5;

  using Key = std::tuple<int, int, int, JobSet, JobSet, std::array<JobSet, kMostExactJobs>>;
  using Marks = std::array<double, kCommonMarks + kMostExactJobs>;  // Less is better in each.

  const StageData& StageOf(const PartialPlan& plan) const {
    return instance_.stages[levels_[plan.level].stage];
  }
  Key KeyOf(const PartialPlan& plan) const;
  Marks MarksOf(const PartialPlan& plan) const;
  bool IsNoWorse(const double* marks, const double* other) const;

  const Instance& instance_;
  const std::vector<StageChoices>& levels_;
  const int width_;                                     // How many of the marks matter.
  absl::flat_hash_map<Key, std::vector<double>> seen_;  // The marks of each plan in a row.
  int64_t bytes_ = 0;
};

}  // namespace fabsched
