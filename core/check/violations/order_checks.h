// The checks of the order in which batches run. `queued` is by stage, then machine, then position.
#pragma once

#include <span>
#include <vector>

#include "core/check/violations/batch_flagger.h"
#include "core/check/violations/queued_batch.h"
#include "core/model/instance.h"

namespace fabsched {

// Those of a schedule follow each machine's completed batches with no gap. Pins need only differ.
void CheckPositions(const Instance& instance, std::span<const QueuedBatch> queued,
                    const BatchFlagger& flagger);
void CheckPositionsDiffer(std::span<const QueuedBatch> queued, const BatchFlagger& flagger);

// The next batch on the machine takes over any cleaning. The checks below come after this.
void DropSkippedBatches(std::vector<QueuedBatch>& queued);

void CheckCleanings(const Instance& instance, std::span<const QueuedBatch> queued,
                    const BatchFlagger& flagger);

void CheckPinsAreKept(const Instance& instance, std::span<const QueuedBatch> queued,
                      const BatchFlagger& flagger, ViolationList& violations);

// These two need batches that have passed every other check. `plan` is beside `queued`.
void CheckCircles(const Instance& instance, const Plan& plan, std::span<const QueuedBatch> queued,
                  const BatchFlagger& flagger);
void CheckPinsCanRun(const Instance& instance, std::span<const QueuedBatch> pins,
                     const BatchFlagger& flagger);

}  // namespace fabsched
