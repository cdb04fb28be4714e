#include "core/special/sequencing.h"

#include <algorithm>
#include <utility>

namespace fabsched {
namespace {

// Jobs go in order of rising key.
std::pair<int, double> SequencingKey(const PlainJob& job, SequencingRule rule) {
  const auto [first, second] = job.time;
  switch (rule) {
    case SequencingRule::kSnpt:
      return {0, first + second};
    case SequencingRule::kLnpt:
      return {0, -(first + second)};
    case SequencingRule::kJohnson:
      return first <= second ? std::pair(0, first) : std::pair(1, -second);
  }
  return {};
}

}  // namespace

std::vector<int> SequenceJobs(const PlainInstance& instance, SequencingRule rule) {
  std::vector<int> order = instance.free_jobs;
  std::ranges::stable_sort(order, {},
                           [&](int job) { return SequencingKey(instance.jobs[job], rule); });
  return order;
}

}  // namespace fabsched
