#pragma once

#include <span>
#include <vector>

#include "core/model/plan.h"
#include "core/model/random.h"
#include "core/search/member.h"

namespace fabsched {

// Assembles a child from disjoint batches, each with keys that say when it should run.
class OffspringBuilder {
 public:
  // The started batches keep their keys from `parent`.
  OffspringBuilder(const Instance& instance, const Member& parent);

  bool has(int job) const { return has_[job]; }

  // Takes the batch unless the child already has one of its jobs.
  void Adopt(const JobList& jobs, float first_key, float second_key);
  void Inherit(const Member& parent, int batch);

  // Batches the jobs that are left, in the order of their keys.
  void AdoptRest(std::span<const float> job_keys);

  // Repacks the jobs into `count` batches, the started ones included, or as few more as it can.
  void TightenTo(size_t count, Random& random);

  // Dispatches each stage by key.
  Plan Finish() &&;

 private:
  const Instance& instance_;
  Plan plan_;
  std::array<std::vector<float>, kMaxStages> keys_;
  std::vector<bool> has_;
};

// A plan with the given disjoint batches, which takes the rest, and its order, from `parent`.
Plan PlanAround(const Instance& instance, std::span<const JobList> batches, const Member& parent);

// The parent's plan, repacked into one batch fewer if a way is found.
Plan TighterPlan(const Instance& instance, const Member& parent, Random& random);

}  // namespace fabsched
