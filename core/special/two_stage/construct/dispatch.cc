#include "core/special/two_stage/construct/dispatch.h"

#include <algorithm>
#include <functional>
#include <limits>
#include <map>
#include <numeric>
#include <queue>
#include <utility>

#include "core/special/plain_timing.h"

namespace fabsched::special::two_stage {
namespace {

// The machines of a stage by their next position. Of those at one position only the first free can
// be best, so a choice among a thousand machines looks at a few.
class MachinesByPosition {
 public:
  explicit MachinesByPosition(const std::vector<Machine>& machines) {
    for (int machine = 0; machine < std::ssize(machines); ++machine) {
      queues_[machines[machine].completed_batches + 1].emplace(machines[machine].available_time,
                                                               machine);
    }
  }

  // Books the batch on the machine that ends it first, and returns that machine.
  int Book(const Profile& batch, int stage, double ready) {
    auto best = queues_.begin();
    double best_end = std::numeric_limits<double>::infinity();
    double earliest_start = best_end;
    double least_duration = 0;  // Durations only grow with the position.
    for (auto queue = queues_.begin(); queue != queues_.end(); ++queue) {
      if (ready + least_duration >= best_end) break;
      const double start = std::max(ready, queue->second.top().first);
      if (start >= earliest_start || start + least_duration >= best_end) continue;
      earliest_start = start;
      least_duration = Duration(batch, stage, queue->first);
      if (start + least_duration < best_end) {
        best = queue;
        best_end = start + least_duration;
      }
    }
    const int machine = best->second.top().second;
    best->second.pop();
    queues_[best->first + 1].emplace(best_end, machine);
    if (best->second.empty()) queues_.erase(best);
    return machine;
  }

 private:
  using FreeMachine = std::pair<double, int>;  // When it is free, and which it is.
  using Queue = std::priority_queue<FreeMachine, std::vector<FreeMachine>, std::greater<>>;

  std::map<int, Queue> queues_;
};

}  // namespace

void DispatchStage(const PlainInstance& instance, int stage, std::span<const int> order,
                   LinePlan& plan) {
  const std::vector<double> ready = ReadyTimes(instance, plan, stage);
  MachinesByPosition machines(instance.machines[stage]);
  for (const int batch : order) {
    const Profile profile = ProfileOf(instance, plan.batches[batch]);
    plan.sequences[stage][machines.Book(profile, stage, ready[batch])].push_back(batch);
  }
}

LinePlan DispatchInOrder(const PlainInstance& instance, std::vector<JobList> batches) {
  LinePlan plan = BlankPlan(instance);
  std::ranges::move(batches, std::back_inserter(plan.batches));
  std::vector<int> order(plan.batches.size());
  std::iota(order.begin(), order.end(), 0);
  DispatchStage(instance, 0, std::span(order).subspan(instance.started_count()), plan);
  if (instance.stage_count == 2) {
    const std::vector<double> arrival = ReadyTimes(instance, plan, 1);
    std::ranges::stable_sort(order, {}, [&](int batch) { return arrival[batch]; });
    DispatchStage(instance, 1, order, plan);
  }
  return plan;
}

LinePlan DispatchLike(const PlainInstance& instance, const LinePlan& model,
                      std::vector<JobList> batches) {
  std::vector<bool> is_batched(instance.jobs.size());
  for (const JobList& jobs : batches) {
    for (const int job : jobs) is_batched[job] = true;
  }
  for (const int job : instance.free_jobs) {
    if (!is_batched[job]) batches.push_back({job});
  }
  std::vector<double> job_starts(instance.jobs.size());
  for (int batch = 0; const double start : StartTimes(instance, model, 0)) {
    for (const int job : model.batches[batch]) job_starts[job] = start;
    ++batch;
  }
  std::ranges::stable_sort(batches, {}, [&](const JobList& jobs) {
    double sum = 0;
    for (const int job : jobs) sum += job_starts[job];
    return sum / static_cast<double>(jobs.size());
  });
  return DispatchInOrder(instance, std::move(batches));
}

}  // namespace fabsched::special::two_stage
