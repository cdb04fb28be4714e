#include "core/special/generations/member.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/special/line_plan.h"
#include "core/special/plain_instance.h"

namespace fabsched::special {
namespace {

std::vector<float> KeysByStart(LineTiming operations, size_t batch_count) {
  std::ranges::stable_sort(operations, {}, &TimedOperation::start);
  std::vector<float> keys(batch_count);
  for (int rank = 0; rank < std::ssize(operations); ++rank) {
    keys[operations[rank].batch] =
        (static_cast<float>(rank) + 0.5F) / static_cast<float>(operations.size());
  }
  return keys;
}

std::vector<double> JobCosts(const Instance& instance, const LinePlan& plan,
                             const LineTiming& timing) {
  const Objective& weights = instance.objective;
  std::vector<double> costs(instance.jobs.size());
  for (const TimedOperation& operation : timing) {
    const JobList& jobs = plan.batches[operation.batch];
    const double shared = weights.machine_time * operation.duration +
                          weights.setup_cost * operation.preparation.setup.cost;
    for (const int job : jobs) {
      costs[job] += shared / static_cast<double>(jobs.size());
      const Route& route = instance.routes[job];
      if (instance.steps[route.last_step].stage != operation.stage) continue;
      costs[job] += JobTerms::Of(instance, route, operation.end()).Cost(weights);
    }
  }
  return costs;
}

}  // namespace

Member Member::From(const Instance& instance, LinePlan plan) {
  const LineTiming timing = TimePlan(instance, plan);
  Member member{.score = Score::Of(instance, Measure(instance, plan, timing))};
  member.batch_of.resize(instance.jobs.size());
  std::vector<int> largest(instance.jobs.size(), -1);
  for (const TimedOperation& operation : timing) {
    for (const int job : plan.batches[operation.batch]) {
      if (instance.stage_capacity[operation.stage] <= largest[job]) continue;
      largest[job] = instance.stage_capacity[operation.stage];
      member.batch_of[job] = operation.batch;
    }
  }
  for (int stage = 0; stage < std::min(instance.stage_count, kMaxKeptStages); ++stage) {
    LineTiming keyed;
    std::ranges::copy_if(timing, std::back_inserter(keyed), [&](const TimedOperation& operation) {
      const auto is_keyed_here = [&](int job) { return member.batch_of[job] == operation.batch; };
      return instance.rebatching ? std::ranges::any_of(plan.batches[operation.batch], is_keyed_here)
                                 : operation.stage == stage;
    });
    member.batch_keys[stage] = KeysByStart(std::move(keyed), plan.batches.size());
  }
  if (!IsPlain(instance)) {
    member.job_costs = JobCosts(instance, plan, timing);
    member.jobs_by_key.resize(instance.jobs.size());
    std::iota(member.jobs_by_key.begin(), member.jobs_by_key.end(), 0);
    std::ranges::stable_sort(member.jobs_by_key, {}, [&](int job) { return member.key(job); });
  }
  member.plan = std::move(plan);
  return member;
}

}  // namespace fabsched::special
