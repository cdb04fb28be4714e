#pragma once

#include <cmath>
#include <vector>

#include "core/special/plain_instance.h"
#include "core/special/two_stage/search/lanes.h"

namespace fabsched::special::two_stage {

// Tables about an instance that every annealer reads. Immutable; memory is linear in the jobs.
class SearchSpace {
 public:
  // `horizon` is the makespan of any fair schedule.
  SearchSpace(const PlainInstance& instance, double horizon);

  const PlainInstance& instance() const { return instance_; }
  double horizon() const { return horizon_; }
  bool has_releases() const { return has_releases_; }
  int most_batches() const {
    return instance_.started_count() + static_cast<int>(instance_.free_jobs.size());
  }

  // Lanes count time in this unit, which keeps them in a float's range.
  double time_unit() const { return time_unit_; }
  float ToTimeUnit(double time) const { return static_cast<float>(time * per_time_unit_); }
  Lanes lanes(int job) const { return lanes_[job]; }
  int size(int job) const { return sizes_[job]; }

  double LogPosition(int position) const {
    return position < std::ssize(log_positions_) ? log_positions_[position] : std::log(position);
  }

 private:
  const PlainInstance& instance_;
  double horizon_;
  double time_unit_;
  double per_time_unit_;
  bool has_releases_;
  std::vector<Lanes> lanes_;
  std::vector<int> sizes_;
  std::vector<double> log_positions_;
};

}  // namespace fabsched::special::two_stage
