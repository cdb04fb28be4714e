#include "core/check/violations/queue_checks.h"

#include <optional>

#include "core/model/batch_rules.h"

namespace fabsched {

void CheckQueue(const Instance& instance, int stage, int machine,
                std::span<const QueuedBatch> queue, std::span<const JobList> members,
                const BatchFlagger& flagger) {
  const StageData& rules = instance.stages[stage];
  const int completed = instance.machines[stage][machine].completed_batches;
  MachineState state = {.wear = completed, .family = kNoFamily};
  QueuedBatch last = {.position = completed};
  for (const QueuedBatch& queued : queue) {
    const auto flag = [&](const auto&... pieces) {
      flagger.FlagJobs(queued.batch, members[queued.batch], "takes position ", queued.position,
                       " of ", flagger.NameMachine(stage, machine), pieces...);
    };
    // Each position is held against the one before it, so that one gap is one violation.
    if (queued.position <= completed) {
      flag(", whose first free position is ", completed + 1);
      continue;
    }
    if (queued.position == last.position) {
      flag(", as does ", flagger.NameBatch(last.batch));
    } else if (queued.position - 1 > last.position) {
      flag(", but no batch takes position ", last.position + 1);
    }
    last = queued;

    // Likewise, the count goes on as if a missing cleaning were there.
    const Preparation preparation = Prepare(rules, state, kNoFamily, queued.clean_first);
    if (queued.clean_first && !preparation.cleans) {
      flag(" with clean_first, but the stage has no cleaning");
    } else if (preparation.cleans && !queued.clean_first) {
      flag(", which has reached its cleaning's max_batches of ", rules.cleaning->max_batches,
           "; set clean_first here or earlier");
    }
    state.wear = preparation.wear;
  }
}

}  // namespace fabsched
