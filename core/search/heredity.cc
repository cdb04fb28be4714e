#include "core/search/heredity.h"

#include <algorithm>
#include <limits>

namespace fabsched {
namespace {

Trait TraitOfBatch(const Solution& solution, BatchId id) {
  const BatchLinks& links = solution.links(id);
  const double start =
      std::min<double>(solution.times(id).start, std::numeric_limits<float>::max());
  return {links.first_step, solution.links(links.previous).first_step, links.machine,
          static_cast<float>(start)};
}

}  // namespace

Traits TraitsOf(const Solution& solution) {
  Traits traits(solution.instance().steps.size());
  for (BatchId head = 0; head < solution.head_count(); ++head) {
    for (BatchId id = solution.links(head).next; id != head; id = solution.links(id).next) {
      // The mates form a ring.
      Trait trait = TraitOfBatch(solution, id);
      for (const int step : solution.steps(id)) {
        traits[step] = trait;
        trait.mate = step;
      }
      traits[solution.links(id).first_step].mate = trait.mate;
    }
  }
  return traits;
}

Change ChangeOf(const Solution& solution) {
  Change change;
  for (const BatchId id : solution.EditedBatches()) {
    change.batches.push_back({solution.steps(id).ToList(), TraitOfBatch(solution, id),
                              solution.links(id).asks_cleaning});
  }
  return change;
}

bool Apply(const Change& change, Solution& solution) {
  absl::InlinedVector<BatchId, 8> ids;
  for (const Change::Batch& batch : change.batches) {
    const BatchId old = solution.BatchOf(batch.steps.front());
    const bool is_there =
        solution.links(old).step_count == std::ssize(batch.steps) &&
        std::ranges::all_of(batch.steps, [&](int step) { return solution.BatchOf(step) == old; });
    ids.push_back(is_there ? old : solution.Open(solution.links(old).stage));
    for (const int step : batch.steps) solution.MoveStep(step, ids.back());
  }
  const auto place = [&](BatchId id, const Trait& trait) {
    const BatchId head = solution.Head(solution.links(id).stage, trait.machine);
    const BatchId before = trait.before == kNoStep ? head : solution.BatchOf(trait.before);
    solution.PlaceAfter(
        id, solution.links(before).head == head ? before : solution.LastBefore(head, trait.start));
  };
  for (int index = 0; const Change::Batch& batch : change.batches) {
    place(ids[index], batch.trait);
    solution.AskCleaning(ids[index++], batch.asks_cleaning);
  }
  return std::ranges::all_of(ids, [&](BatchId id) {
    const BatchId twin = solution.links(id).twin;
    return twin == kNoBatch || solution.links(twin).is_placed();
  });
}

}  // namespace fabsched
