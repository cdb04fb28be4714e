#include "core/search/packing.h"

#include <algorithm>
#include <utility>

namespace fabsched {

Packing::Packing(const SearchSpace& space, const Plan& plan)
    : space_(space),
      batches_(space.instance().started_count() + space.instance().free_jobs.size(),
               {.room = space.instance().capacity}),
      batch_of_(space.instance().jobs.size()),
      sketch_without_(space.instance().jobs.size()) {
  for (int batch = 0; batch < std::ssize(plan.batches); ++batch) {
    batches_[batch].jobs = plan.batches[batch];
    for (const int job : plan.batches[batch]) {
      batch_of_[job] = batch;
      batches_[batch].room -= space.size(job);
    }
    Resketch(batch);
  }
  for (auto batch = std::ssize(batches_) - 1; batch >= std::ssize(plan.batches); --batch) {
    spare_.push_back(static_cast<int>(batch));
  }
}

void Packing::Trade(int first, int second, std::span<const int> to_second,
                    std::span<const int> to_first) {
  if (batches_[second].jobs.empty()) spare_.pop_back();
  for (const int job : to_second) Transfer(job, second);
  for (const int job : to_first) Transfer(job, first);
  if (batches_[first].jobs.empty()) spare_.push_back(first);
  Resketch(first);
  Resketch(second);
}

void Packing::Transfer(int job, int to) {
  const int from = std::exchange(batch_of_[job], to);
  BatchContents& target = batches_[to];
  target.jobs.push_back(job);
  target.room -= space_.size(job);

  BatchContents& source = batches_[from];
  *std::ranges::find(source.jobs, job) = source.jobs.back();
  source.jobs.pop_back();
  source.room += space_.size(job);
}

void Packing::Resketch(int batch) {
  const JobList& members = batches_[batch].jobs;
  Sketch before = {};
  for (const int job : members) {
    sketch_without_[job] = before;
    before = Max(before, space_.sketch(job));
  }
  batches_[batch].sketch = before;
  Sketch after = {};
  for (auto job = members.rbegin(); job != members.rend(); ++job) {
    sketch_without_[*job] = Max(sketch_without_[*job], after);
    after = Max(after, space_.sketch(*job));
  }
}

void Packing::SwapContents(int first, int second) {
  std::swap(batches_[first], batches_[second]);
  for (const int job : batches_[first].jobs) batch_of_[job] = first;
  for (const int job : batches_[second].jobs) batch_of_[job] = second;
}

}  // namespace fabsched
