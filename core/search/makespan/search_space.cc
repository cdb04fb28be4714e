#include "core/search/makespan/search_space.h"

#include <algorithm>

#include "core/model/timing.h"

namespace fabsched {
namespace {

// Machines that are further into their shift than this get their logarithms worked out each time.
constexpr int kTabledCompletedBatches = 256;

float ToFloat(double value) { return static_cast<float>(std::min(value, 1e6)); }

double LongestTime(const Instance& instance) {
  double longest = 0;
  for (const JobData& job : instance.jobs) longest = std::max({longest, job.time[0], job.time[1]});
  return longest;
}

}  // namespace

SearchSpace::SearchSpace(const Instance& instance, double horizon)
    : instance_(instance),
      horizon_(horizon),
      sketch_unit_(std::max(LongestTime(instance), 1e-300)),
      per_sketch_unit_(1 / sketch_unit_),
      has_releases_(ProfileOf(instance, instance.free_jobs).release > 0) {
  for (const JobData& job : instance.jobs) {
    sketches_.push_back(Sketch{ToSketchUnit(job.time[0]), ToSketchUnit(job.time[1]),
                               ToFloat(job.rate), ToFloat(job.release * per_sketch_unit_)});
    sizes_.push_back(job.size);
  }
  log_positions_.resize(instance.jobs.size() + kTabledCompletedBatches);
  for (int position = 1; position < std::ssize(log_positions_); ++position) {
    log_positions_[position] = std::log(position);
  }
}

}  // namespace fabsched
