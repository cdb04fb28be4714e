#include "core/check/skipped_jobs.h"

#include "core/model/limits.h"
#include "core/model/wording.h"

namespace fabsched {

void SkippedJobs::Add(const std::string& id, absl::string_view description) {
  constexpr size_t kMostListed = 1'000;
  constexpr size_t kMostBytes = 250'000;
  ids_.insert(id);
  ++count_;
  if (listed_.size() >= kMostListed || listed_bytes_ >= kMostBytes) return;
  // The description still has the start of an id that is too long.
  listed_.push_back({id.size() <= kMaxIdBytes ? id : "", std::string(description)});
  listed_bytes_ += listed_.back().job.size() + description.size();
}

std::vector<SkippedJob> SkippedJobs::List() const {
  std::vector<SkippedJob> list = listed_;
  if (const auto rest = count_ - std::ssize(listed_); rest > 0) {
    list.push_back({.description = Count(rest, "more job is", "more jobs are") +
                                   " skipped but not listed; mend these first"});
  }
  return list;
}

Problem SkippedJobs::DropFrom(Problem problem) const {
  std::erase_if(problem.jobs, [&](const Job& job) { return Has(job.id); });
  for (StartedBatch& batch : problem.started_batches) {
    std::erase_if(batch.job_ids, [&](const std::string& id) { return Has(id); });
  }
  std::erase_if(problem.started_batches, [](const auto& batch) { return batch.job_ids.empty(); });
  problem.pinned_batches = DropFrom(std::move(problem.pinned_batches));
  return problem;
}

std::vector<Batch> SkippedJobs::DropFrom(std::vector<Batch> batches) const {
  for (Batch& batch : batches) {
    size_t kept = 0;
    const bool has_step_ids = batch.step_ids.size() == batch.job_ids.size();
    for (size_t entry = 0; entry < batch.job_ids.size(); ++entry) {
      if (Has(batch.job_ids[entry])) continue;
      if (has_step_ids) batch.step_ids[kept].swap(batch.step_ids[entry]);
      batch.job_ids[kept++].swap(batch.job_ids[entry]);
    }
    batch.job_ids.resize(kept);
    if (has_step_ids) batch.step_ids.resize(kept);
  }
  std::erase_if(batches, [](const Batch& batch) { return batch.job_ids.empty(); });
  return batches;
}

}  // namespace fabsched
