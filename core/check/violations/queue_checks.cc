#include <algorithm>

#include "core/check/violations/order_checks.h"
#include "core/model/batch_rules.h"

namespace fabsched {
namespace {

bool FollowsOnMachine(std::span<const QueuedBatch> queued, size_t at) {
  return at > 0 && queued[at].SharesMachineWith(queued[at - 1]);
}

void FlagPlace(const QueuedBatch& batch, const BatchFlagger& flagger, const auto&... pieces) {
  flagger.FlagSteps(batch.index, batch.steps, "takes position ", batch.position, " of ",
                    flagger.NameMachine(batch), pieces...);
}

}  // namespace

void CheckPositions(const Instance& instance, std::span<const QueuedBatch> queued,
                    const BatchFlagger& flagger) {
  CheckPositionsDiffer(queued, flagger);
  for (size_t at = 0; at < queued.size(); ++at) {
    const QueuedBatch& batch = queued[at];
    const int completed = instance.machines[batch.stage][batch.machine].completed_batches;
    // Each position is held against the one before it, so that one gap is one violation.
    const int last =
        std::max(completed, FollowsOnMachine(queued, at) ? queued[at - 1].position : 0);
    if (batch.position <= completed) {
      FlagPlace(batch, flagger, ", whose first free position is ", completed + 1);
    } else if (batch.position - 1 > last) {
      FlagPlace(batch, flagger, ", but no batch takes position ", last + 1);
    }
  }
}

void CheckPositionsDiffer(std::span<const QueuedBatch> queued, const BatchFlagger& flagger) {
  for (size_t at = 0; at < queued.size(); ++at) {
    if (FollowsOnMachine(queued, at) && queued[at].position == queued[at - 1].position) {
      FlagPlace(queued[at], flagger, ", as does ", flagger.NameBatch(queued[at - 1].index));
    }
  }
}

void DropSkippedBatches(std::vector<QueuedBatch>& queued) {
  for (size_t at = 0; at < queued.size(); ++at) {
    if (FollowsOnMachine(queued, at) && queued[at - 1].is_skipped) {
      queued[at].asks_cleaning |= queued[at - 1].asks_cleaning;
    }
  }
  std::erase_if(queued, [](const QueuedBatch& batch) { return batch.is_skipped; });
}

void CheckCleanings(const Instance& instance, std::span<const QueuedBatch> queued,
                    const BatchFlagger& flagger) {
  MachineState state = {};
  for (size_t at = 0; at < queued.size(); ++at) {
    const QueuedBatch& batch = queued[at];
    const StageData& stage = instance.stages[batch.stage];
    if (!FollowsOnMachine(queued, at)) {
      state = {.wear = instance.machines[batch.stage][batch.machine].completed_batches,
               .family = kNoFamily};
    }
    // The count goes on as if a missing cleaning were there, so that it is one violation.
    const Preparation preparation = Prepare(stage, state, kNoFamily, batch.asks_cleaning);
    state.wear = preparation.wear;
    if (batch.asks_cleaning && !preparation.cleans) {
      FlagPlace(batch, flagger, " with clean_first, but the stage has no cleaning");
    } else if (preparation.cleans && !batch.asks_cleaning) {
      FlagPlace(batch, flagger, ", which has reached its cleaning's max_batches of ",
                stage.cleaning->max_batches, "; set clean_first here or earlier");
    }
  }
}

}  // namespace fabsched
