#include "core/search/offspring.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/construct/batching.h"
#include "core/construct/dispatch.h"
#include "core/search/tighten.h"

namespace fabsched {
namespace {

float MeanKey(const JobList& jobs, std::span<const float> job_keys) {
  float sum = 0;
  for (const int job : jobs) sum += job_keys[job];
  return sum / static_cast<float>(jobs.size());
}

}  // namespace

OffspringBuilder::OffspringBuilder(const Instance& instance, const Member& parent)
    : instance_(instance), plan_(Plan::Blank(instance)), has_(instance.jobs.size()) {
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

void OffspringBuilder::Inherit(const Member& parent, int batch) {
  Adopt(parent.plan.batches[batch], parent.batch_keys[0][batch],
        parent.batch_keys[instance_.last_stage()][batch]);
}

void OffspringBuilder::AdoptRest(std::span<const float> job_keys) {
  constexpr int kMendLookahead = 12;
  std::vector<int> left;
  std::ranges::copy_if(instance_.free_jobs, std::back_inserter(left),
                       [&](int job) { return !has(job); });
  std::ranges::stable_sort(left, {}, [&](int job) { return job_keys[job]; });
  for (const JobList& jobs :
       BatchByLeastWaste(instance_, left, Admission::kWhateverFits, kMendLookahead)) {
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

Plan OffspringBuilder::Finish() && {
  for (int stage = 0; stage < instance_.stage_count; ++stage) {
    const int first = stage == 0 ? instance_.started_count() : 0;
    std::vector<int> order(plan_.batches.size() - first);
    std::iota(order.begin(), order.end(), first);
    std::ranges::stable_sort(order, {}, [&](int batch) { return keys_[stage][batch]; });
    DispatchStage(instance_, stage, order, plan_);
  }
  return std::move(plan_);
}

Plan PlanAround(const Instance& instance, std::span<const JobList> batches, const Member& parent) {
  std::vector<float> keys(instance.jobs.size());
  for (const int job : instance.free_jobs) keys[job] = parent.key(job);
  OffspringBuilder child(instance, parent);
  for (const JobList& jobs : batches) {
    const float key = MeanKey(jobs, keys);
    child.Adopt(jobs, key, key);
  }
  child.AdoptRest(keys);
  return std::move(child).Finish();
}

Plan TighterPlan(const Instance& instance, const Member& parent, Random& random) {
  OffspringBuilder child(instance, parent);
  for (int batch = instance.started_count(); batch < std::ssize(parent.plan.batches); ++batch) {
    child.Inherit(parent, batch);
  }
  child.TightenTo(parent.plan.batches.size() - 1, random);
  return std::move(child).Finish();
}

}  // namespace fabsched
