#include "core/model/previous_plan.h"

#include <bitset>
#include <optional>

#include "core/model/id_index.h"
#include "core/model/instance.h"

namespace fabsched {

PreviousPlan::PreviousPlan(const Instance& instance, const Schedule& schedule)
    : batch_of_(instance.steps.size(), kAbsent) {
  const IdIndex ids(instance);
  for (const Batch& batch : schedule.batches) {
    std::bitset<kMaxStages> seen;
    for (const Operation& operation : batch.operations) {
      if (operation.stage < 1 || operation.stage > instance.stage_count) continue;
      const int stage = operation.stage - 1;
      if (seen[stage]) continue;
      seen[stage] = true;
      for (int entry = 0; entry < std::ssize(batch.job_ids); ++entry) {
        const std::optional<int> step = ids.FindStep(batch, entry, stage);
        if (step) batch_of_[*step] = static_cast<int>(batches_.size());
      }
      batches_.push_back({ids.FindMachine(stage, operation.machine_id).value_or(kAbsent)});
    }
  }
  for (const int batch : batch_of_) {
    if (batch != kAbsent) ++batches_[batch].size;
  }
}

}  // namespace fabsched
