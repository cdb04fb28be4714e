#include "core/special/two_stage/construct/batch_and_dispatch.h"

#include <algorithm>
#include <limits>
#include <utility>
#include <vector>

#include "core/special/plain_timing.h"
#include "core/special/sequencing.h"
#include "core/special/two_stage/construct/batching.h"
#include "core/special/two_stage/construct/dispatch.h"

namespace fabsched::special::two_stage {
namespace {

// Above this, only the orders that usually win are worth their time.
constexpr int kMostJobsForEveryOrder = 2000;

// With wear, looking far ahead spends cheap early positions on jobs that do not need them.
int Lookahead(const PlainInstance& instance) {
  constexpr int kWithoutWear = 48;
  constexpr double kBatchesWithWear = 2.5;
  if (ProfileOf(instance, instance.free_jobs).rate == 0) return kWithoutWear;
  double volume = 0;
  for (const int job : instance.free_jobs) volume += instance.jobs[job].size;
  const double jobs_per_batch =
      instance.capacity / volume * static_cast<double>(instance.free_jobs.size());
  return static_cast<int>(std::clamp(kBatchesWithWear * jobs_per_batch, 8.0, 1.0 * kWithoutWear));
}

template <typename Key>
std::vector<int> Reordered(std::vector<int> order, Key key) {
  std::ranges::stable_sort(order, {}, key);
  return order;
}

std::vector<std::vector<int>> CandidateOrders(const PlainInstance& instance) {
  const auto any_job_has = [&](double Profile::* field) {
    return std::ranges::any_of(instance.free_jobs,
                               [&](int job) { return instance.jobs[job].*field > 0; });
  };
  std::vector<std::vector<int>> orders = {SequenceJobs(instance, SequencingRule::kLnpt)};
  if (any_job_has(&Profile::rate)) {
    // Wear costs least at the first positions, so they go to the jobs that wear most.
    orders.push_back(Reordered(orders.back(), [&](int job) { return -instance.jobs[job].rate; }));
  }
  if (any_job_has(&Profile::release)) {
    orders.push_back(Reordered(orders.back(), [&](int job) { return instance.jobs[job].release; }));
  }
  if (instance.free_jobs.size() <= kMostJobsForEveryOrder) {
    orders.push_back(SequenceJobs(instance, SequencingRule::kJohnson));
    orders.push_back(SequenceJobs(instance, SequencingRule::kSnpt));
  }
  return orders;
}

}  // namespace

LinePlan BatchAndDispatch(const PlainInstance& instance) {
  const int lookahead = Lookahead(instance);
  LinePlan best;
  double best_makespan = std::numeric_limits<double>::infinity();
  const auto improves = [&](const std::vector<int>& order, Admission admission) {
    LinePlan plan =
        DispatchInOrder(instance, BatchByLeastWaste(instance, order, admission, lookahead));
    const double makespan = Makespan(instance, plan);
    if (makespan >= best_makespan) return false;
    best = std::move(plan);
    best_makespan = makespan;
    return true;
  };
  std::vector<int> best_order;
  for (std::vector<int>& order : CandidateOrders(instance)) {
    if (improves(order, Admission::kWhateverFits)) best_order = std::move(order);
  }
  improves(best_order, Admission::kLessWaste);
  return best;
}

}  // namespace fabsched::special::two_stage
