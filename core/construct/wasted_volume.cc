#include "core/construct/wasted_volume.h"

#include <utility>

#include "absl/container/flat_hash_map.h"
#include "core/construct/open_batch.h"
#include "core/construct/waiting_line.h"
#include "core/model/timing.h"

namespace fabsched {

std::vector<JobList> BatchByWastedVolume(const Instance& instance, std::span<const int> order,
                                         absl::FunctionRef<int(int)> position_of) {
  absl::flat_hash_map<int, WaitingLine> lines;  // By family.
  for (const int job : order) {
    const JobData& data = instance.jobs[job];
    lines[data.family].Append(job, {.time = data.time[0], .rate = data.rate, .size = data.size});
  }
  std::vector<JobList> batches;
  for (const int job : order) {
    WaitingLine& line = lines[instance.jobs[job].family];
    if (!line.StartsWith(job)) continue;  // It has joined an earlier batch.
    const int position = position_of(static_cast<int>(batches.size()));
    batches.push_back(line.Fill(OpenBatch(instance.capacity, position)));
  }
  return batches;
}

void SwapDominatedNeighbours(const Instance& instance, std::span<JobList> batches) {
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
