#include "core/special/two_stage/search/search_space.h"

#include <algorithm>

#include "core/special/plain_instance.h"

namespace fabsched::special::two_stage {
namespace {

// Machines that are further into their shift than this get their logarithms worked out each time.
constexpr int kTabledCompletedBatches = 256;

float ToFloat(double value) { return static_cast<float>(std::min(value, 1e6)); }

double LongestTime(const PlainInstance& instance) {
  double longest = 0;
  for (const PlainJob& job : instance.jobs) longest = std::max({longest, job.time[0], job.time[1]});
  return longest;
}

}  // namespace

SearchSpace::SearchSpace(const PlainInstance& instance, double horizon)
    : instance_(instance),
      horizon_(horizon),
      time_unit_(std::max(LongestTime(instance), 1e-300)),
      per_time_unit_(1 / time_unit_),
      has_releases_(ProfileOf(instance, instance.free_jobs).release > 0) {
  for (const PlainJob& job : instance.jobs) {
    lanes_.push_back(Lanes{ToTimeUnit(job.time[0]), ToTimeUnit(job.time[1]), ToFloat(job.rate),
                           ToFloat(job.release * per_time_unit_)});
    sizes_.push_back(job.size);
  }
  log_positions_.resize(instance.jobs.size() + kTabledCompletedBatches);
  for (int position = 1; position < std::ssize(log_positions_); ++position) {
    log_positions_[position] = std::log(position);
  }
}

}  // namespace fabsched::special::two_stage
