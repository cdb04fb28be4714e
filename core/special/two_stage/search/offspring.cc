#include "core/special/two_stage/search/offspring.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/special/plain_timing.h"
#include "core/special/two_stage/construct/batching.h"
#include "core/special/two_stage/construct/dispatch.h"
#include "core/special/two_stage/search/tighten.h"

namespace fabsched::special::two_stage {
namespace {

class OffspringBuilder {
 public:
  // The started batches keep their keys from `parent`.
  OffspringBuilder(const PlainInstance& instance, const Member& parent);

  // Takes the batch unless the child already has one of its jobs.
  void Adopt(const JobList& jobs, float first_key, float second_key);

  // Batches the jobs that are left, in the order of their keys.
  void AdoptRest(std::span<const float> job_keys);

  // Repacks the jobs into `count` batches, the started ones included, or as few more as it can.
  void TightenTo(size_t count, Random& random);

  // Dispatches each stage by key.
  LinePlan Finish() &&;

 private:
  bool has(int job) const { return has_[job]; }

  const PlainInstance& instance_;
  LinePlan plan_;
  std::array<std::vector<float>, kMaxKeptStages> keys_;
  std::vector<bool> has_;
};

OffspringBuilder::OffspringBuilder(const PlainInstance& instance, const Member& parent)
    : instance_(instance), plan_(BlankPlan(instance)), has_(instance.jobs.size()) {
  for (int batch = 0; batch < instance.started_count(); ++batch) {
    keys_[0].push_back(0);
    keys_[1].push_back(parent.batch_keys[1][batch]);
  }
}

void OffspringBuilder::Adopt(const JobList& jobs, float first_key, float second_key) {
  if (std::ranges::any_of(jobs, [&](int job) { return has(job); })) return;
  for (const int job : jobs) has_[job] = true;
  plan_.batches.push_back(jobs);
  keys_[0].push_back(first_key);
  keys_[1].push_back(second_key);
}

void OffspringBuilder::AdoptRest(std::span<const float> job_keys) {
  constexpr int kRebuildLookahead = 12;
  std::vector<int> left;
  std::ranges::copy_if(instance_.free_jobs, std::back_inserter(left),
                       [&](int job) { return !has(job); });
  std::ranges::stable_sort(left, {}, [&](int job) { return job_keys[job]; });
  for (const JobList& jobs :
       BatchByLeastWaste(instance_, left, Admission::kWhateverFits, kRebuildLookahead)) {
    const float key = MeanKey(jobs, job_keys);
    Adopt(jobs, key, key);
  }
}

void OffspringBuilder::TightenTo(size_t count, Random& random) {
  std::vector<JobList>& batches = plan_.batches;
  if (batches.size() <= count) return;
  Tighten(instance_, std::span(batches).subspan(instance_.started_count()),
          static_cast<int>(batches.size() - count), random);
  for (std::vector<float>& keys : keys_) {
    size_t kept = 0;
    for (size_t batch = 0; batch < batches.size(); ++batch) {
      if (!batches[batch].empty()) keys[kept++] = keys[batch];
    }
    keys.resize(kept);
  }
  std::erase_if(batches, [](const JobList& jobs) { return jobs.empty(); });
}

LinePlan OffspringBuilder::Finish() && {
  for (int stage = 0; stage < instance_.stage_count; ++stage) {
    const int first = stage == 0 ? instance_.started_count() : 0;
    std::vector<int> order(plan_.batches.size() - first);
    std::iota(order.begin(), order.end(), first);
    std::ranges::stable_sort(order, {}, [&](int batch) { return keys_[stage][batch]; });
    DispatchStage(instance_, stage, order, plan_);
  }
  return std::move(plan_);
}

}  // namespace

LinePlan AssemblePlain(const PlainInstance& instance, const Blueprint& blueprint, Random& random) {
  OffspringBuilder child(instance, blueprint.parent);
  for (const Blueprint::Batch& batch : blueprint.batches) {
    child.Adopt(batch.jobs, batch.first_key, batch.last_key);
  }
  child.AdoptRest(blueprint.keys);
  child.TightenTo(blueprint.most_batches, random);
  return std::move(child).Finish();
}

}  // namespace fabsched::special::two_stage
