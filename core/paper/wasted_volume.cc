#include "core/paper/wasted_volume.h"

#include <utility>

#include "core/paper/open_batch.h"
#include "core/special/plain_instance.h"

namespace fabsched {

WastedVolumeBatcher::WastedVolumeBatcher(const PlainInstance& instance, std::span<const int> order)
    : instance_(instance), order_(order) {
  for (const int job : order) {
    const PlainJob& data = instance.jobs[job];
    LineOf(job).Append(job, {.time = data.time[0], .rate = data.rate, .size = data.size});
  }
}

JobList WastedVolumeBatcher::Next(int position) {
  JobList batch = LineOf(order_.front()).Fill(OpenBatch(instance_.capacity, position));
  while (!done() && !LineOf(order_.front()).StartsWith(order_.front())) order_ = order_.subspan(1);
  return batch;
}

void SwapDominatedNeighbours(const PlainInstance& instance, std::span<JobList> batches) {
  if (batches.empty()) return;
  Profile earlier = ProfileOf(instance, batches[0]);
  for (size_t next = 1; next < batches.size(); ++next) {
    const Profile later = ProfileOf(instance, batches[next]);
    if (earlier.rate <= later.rate && earlier.time[0] < later.time[0]) {
      std::swap(batches[next - 1], batches[next]);
    } else {
      earlier = later;
    }
  }
}

}  // namespace fabsched
