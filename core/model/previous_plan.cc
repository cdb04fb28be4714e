#include "core/model/previous_plan.h"

#include <array>
#include <optional>
#include <utility>

#include "core/model/id_index.h"
#include "core/model/instance.h"

namespace fabsched {

PreviousPlan::PreviousPlan(const Instance& instance, const Schedule& schedule)
    : job_count_(instance.job_count()), batch_of_(instance.steps.size(), kAbsent) {
  const IdIndex ids(instance);
  for (const Batch& batch : schedule.batches) {
    std::array<bool, kMaxStages> seen = {};
    for (const Operation& operation : batch.operations) {
      if (operation.stage < 1 || operation.stage > instance.stage_count) continue;
      const int stage = operation.stage - 1;
      if (std::exchange(seen[stage], true)) continue;
      for (const std::string& id : batch.job_ids) {
        const std::optional<int> job = ids.FindJob(id);
        if (!job || !instance.step(stage, *job).visited) continue;
        batch_of_[stage * job_count_ + *job] = static_cast<int>(batches_.size());
      }
      batches_.push_back({ids.FindMachine(stage, operation.machine_id).value_or(kAbsent)});
    }
  }
  for (const int batch : batch_of_) {
    if (batch != kAbsent) ++batches_[batch].size;
  }
}

bool PreviousPlan::Keeps(int stage, int machine, std::span<const int> jobs) const {
  if (empty()) return true;
  int old = kAbsent;
  int count = 0;
  for (const int job : jobs) {
    const int batch = BatchOf(stage, job);
    if (batch == kAbsent) continue;
    if (count++ > 0 && batch != old) return false;
    old = batch;
  }
  return count == 0 || (batches_[old].machine == machine && batches_[old].size == count);
}

}  // namespace fabsched
