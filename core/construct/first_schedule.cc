#include "core/construct/first_schedule.h"

#include <algorithm>
#include <limits>
#include <utility>
#include <vector>

#include "core/construct/batching.h"
#include "core/construct/dispatch.h"
#include "core/construct/sequencing.h"
#include "core/model/timing.h"

namespace fabsched {
namespace {

// Above this, only the orders that usually win are worth their time.
constexpr int kMostJobsForEveryOrder = 2000;
constexpr int kLookahead = 48;

template <typename Key>
std::vector<int> Reordered(std::vector<int> order, Key key) {
  std::ranges::stable_sort(order, {}, key);
  return order;
}

std::vector<std::vector<int>> CandidateOrders(const Instance& instance) {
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

Plan FirstSchedule(const Instance& instance) {
  Plan best;
  double best_makespan = std::numeric_limits<double>::infinity();
  for (const std::vector<int>& order : CandidateOrders(instance)) {
    for (const Admission admission : {Admission::kLessWaste, Admission::kWhateverFits}) {
      Plan plan =
          DispatchInOrder(instance, BatchByLeastWaste(instance, order, admission, kLookahead));
      const double makespan = Makespan(instance, plan);
      if (makespan < best_makespan) {
        best = std::move(plan);
        best_makespan = makespan;
      }
    }
  }
  return best;
}

}  // namespace fabsched
