// How many batches a set of jobs needs at least, by dual-feasible functions: other measures of size
// in which whatever fits a batch still does.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/special/plain_instance.h"

namespace fabsched::special::two_stage {

// A few measures, chosen to suit the sizes of an instance. The first is the size itself.
class SizeMeasures {
 public:
  static constexpr int kCount = 12;
  using Weights = std::array<int32_t, kCount>;

  explicit SizeMeasures(const PlainInstance& instance);

  const Weights& capacity() const { return capacity_; }
  const Weights& weights(int free_job) const { return weights_[free_job]; }

 private:
  Weights capacity_ = {};
  std::vector<Weights> weights_;
};

// Counts the batches that a growing set of jobs of one family needs.
class BatchCounter {
 public:
  // Adds a job, and returns whether one more batch is needed.
  bool Add(const SizeMeasures& measures, int free_job) {
    const SizeMeasures::Weights& weights = measures.weights(free_job);
    int64_t overflow = 0;
    for (int i = 0; i < SizeMeasures::kCount; ++i) overflow |= room_[i] -= weights[i];
    if (overflow >= 0) return false;
    for (int i = 0; i < SizeMeasures::kCount; ++i) room_[i] += measures.capacity()[i];
    return true;
  }

 private:
  std::array<int64_t, SizeMeasures::kCount> room_ = {};
};

}  // namespace fabsched::special::two_stage
