#include "core/special/two_stage/bound/batch_counter.h"

#include <algorithm>
#include <iterator>

namespace fabsched::special::two_stage {
namespace {

constexpr int kSizeSampleSize = 256;

// Counts whole units, and rounds a job of over half the capacity up by rounding down the room that
// it leaves (Carlier, Clautiaux and Moukrim). Doubled, so that exactly half is a whole number.
int32_t InUnits(int size, int capacity, int unit) {
  const int room = capacity - size;
  if (size < room) return 2 * (size / unit);
  if (size == room) return capacity / unit;
  return 2 * (capacity / unit - room / unit);
}

// Ignores jobs below `least`, and gives a whole batch to one that leaves less room than that
// (Martello and Toth).
int32_t WithoutSmall(int size, int capacity, int least) {
  if (size < least) return 0;
  return capacity - size < least ? capacity : size;
}

// The distinct sizes of up to half the capacity among a sample of the jobs, rising.
std::vector<int> SmallSizes(const PlainInstance& instance) {
  std::vector<int> sizes;
  const size_t stride = instance.free_jobs.size() / kSizeSampleSize + 1;
  for (size_t i = 0; i < instance.free_jobs.size(); i += stride) {
    const int size = instance.jobs[instance.free_jobs[i]].size;
    if (size > 1 && size <= instance.capacity / 2) sizes.push_back(size);
  }
  std::ranges::sort(sizes);
  sizes.erase(std::ranges::unique(sizes).begin(), sizes.end());
  return sizes;
}

SizeMeasures::Weights Weigh(int size, int capacity, const std::vector<int>& parameters) {
  SizeMeasures::Weights weights = {size, size > capacity / 2 ? 1 : 0};
  int next = 2;
  for (const int parameter : parameters) {
    weights[next++] = InUnits(size, capacity, parameter);
    weights[next++] = WithoutSmall(size, capacity, parameter);
  }
  return weights;
}

}  // namespace

SizeMeasures::SizeMeasures(const PlainInstance& instance) : weights_(instance.jobs.size()) {
  const std::vector<int> sizes = SmallSizes(instance);
  std::vector<int> parameters(std::min<size_t>(sizes.size(), kCount / 2 - 1));
  for (size_t i = 0; i < parameters.size(); ++i) {
    parameters[i] = sizes[i * (sizes.size() - 1) / std::max<size_t>(1, parameters.size() - 1)];
  }
  capacity_ = Weigh(instance.capacity, instance.capacity, parameters);
  for (const int job : instance.free_jobs) {
    weights_[job] = Weigh(instance.jobs[job].size, instance.capacity, parameters);
  }
}

}  // namespace fabsched::special::two_stage
