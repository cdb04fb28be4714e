#include "core/evolve/difference.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace fabsched {
namespace {

class DisjointSets {
 public:
  explicit DisjointSets(size_t size) : parent_(size) {
    std::iota(parent_.begin(), parent_.end(), 0);
  }

  int Find(int item) {
    while (parent_[item] != item) item = parent_[item] = parent_[parent_[item]];
    return item;
  }
  void Join(int one, int other) { parent_[Find(one)] = Find(other); }

 private:
  std::vector<int> parent_;
};

// By the name of a batch of `after`: whether it has other steps, or another place.
std::vector<bool> ChangedBatches(const Traits& after, const Traits& before) {
  const int count = static_cast<int>(after.size());
  std::vector<bool> is_changed(count);
  for (int step = 0; step < count; ++step) {
    if (after[step].batch != before[step].batch)
      is_changed[after[step].batch] = is_changed[after[before[step].batch].batch] = true;
    if (after[step].machine != before[step].machine ||
        after[step].asks_cleaning != before[step].asks_cleaning)
      is_changed[after[step].batch] = true;
  }
  // Of the rest, those that have passed one that was ahead of them.
  std::vector<bool> has_passed(count);
  const auto last_unchanged = [&](const Traits& traits, int batch) {
    do {
      batch = traits[batch].before;
    } while (batch != kNoStep && is_changed[after[batch].batch]);
    return batch;
  };
  for (int step = 0; step < count; ++step) {
    if (after[step].batch == step && !is_changed[step])
      has_passed[step] = last_unchanged(after, step) != last_unchanged(before, step);
  }
  for (int step = 0; step < count; ++step) is_changed[step] = is_changed[step] || has_passed[step];
  return is_changed;
}

}  // namespace

std::vector<Change> Difference(const Instance& instance, const Traits& after,
                               const Traits& before) {
  const std::vector<bool> is_changed = ChangedBatches(after, before);
  DisjointSets sets(after.size());
  std::vector<int> batches;
  const auto tie = [&](int batch, int step) {
    if (step != kNoStep && is_changed[after[step].batch]) sets.Join(batch, after[step].batch);
  };
  for (int step = 0; step < std::ssize(after); ++step) {
    const int batch = after[step].batch;
    if (!is_changed[batch]) continue;
    tie(batch, before[step].batch);
    if (!instance.steps[step].is_first) tie(batch, step - 1);
    if (batch != step) continue;
    batches.push_back(batch);
    tie(batch, after[step].before);
    tie(batch, before[step].before);
  }
  std::ranges::sort(batches, {}, [&](int batch) { return std::pair(after[batch].start, batch); });

  std::vector<Change> changes;
  std::vector<int> change_of(after.size(), -1);
  for (const int batch : batches) {
    int& index = change_of[sets.Find(batch)];
    if (index < 0) {
      index = static_cast<int>(changes.size());
      changes.emplace_back();
    }
    StepList steps = {batch};
    for (int mate = after[batch].mate; mate != batch; mate = after[mate].mate)
      steps.push_back(mate);
    changes[index].push_back({std::move(steps), after[batch]});
  }
  return changes;
}

}  // namespace fabsched
