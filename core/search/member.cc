#include "core/search/member.h"

#include <algorithm>
#include <utility>

#include "core/model/timing.h"

namespace fabsched {

Member Member::From(const Instance& instance, Plan plan) {
  Member member{.score = ScoreOf(instance, plan)};
  member.batch_of.resize(instance.jobs.size());
  for (int batch = 0; batch < std::ssize(plan.batches); ++batch) {
    for (const int job : plan.batches[batch]) member.batch_of[job] = batch;
  }
  for (int stage = 0; stage < std::min(instance.stage_count, kMaxKeptStages); ++stage) {
    const std::vector<double> start = StartTimes(instance, plan, stage);
    std::vector<int> order;
    for (const Sequence& sequence : plan.sequences[stage]) {
      order.insert(order.end(), sequence.begin(), sequence.end());
    }
    std::ranges::stable_sort(order, {}, [&](int batch) { return start[batch]; });
    member.batch_keys[stage].resize(plan.batches.size());
    for (int rank = 0; rank < std::ssize(order); ++rank) {
      member.batch_keys[stage][order[rank]] =
          (static_cast<float>(rank) + 0.5F) / static_cast<float>(order.size());
    }
  }
  member.plan = std::move(plan);
  return member;
}

}  // namespace fabsched
