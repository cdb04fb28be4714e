#include "core/construct/repair/trimming.h"

#include <algorithm>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "core/construct/draft/growing_batch.h"

namespace fabsched::drafting {
namespace {

int LargestFamily(const Instance& instance, int stage, const JobList& jobs) {
  absl::flat_hash_map<int, int64_t> loads;
  int largest = kNoFamily;
  int64_t largest_load = 0;
  for (const int job : jobs) {
    const int family = BatchingFamily(instance, stage, job);
    if (const int64_t load = loads[family] += instance.jobs[job].size; load > largest_load) {
      largest = family;
      largest_load = load;
    }
  }
  return largest;
}

RepairKind WhyRefused(const Instance& instance, const GrowingBatch& batch, int job) {
  BatchLoad load = batch.load();
  load.Include(instance, batch.stage(), job);
  if (load.time > load.max_time) return RepairKind::kOverMaxTime;
  const MachineSet& allowed = instance.step(batch.stage(), job).machines;
  return batch.machines().Find([&](int machine) { return allowed.Has(machine); })
             ? RepairKind::kOverCapacity
             : RepairKind::kUnqualified;
}

}  // namespace

void KeepWhatFits(const Instance& instance, JobList jobs, std::span<KeptBatch> stages,
                  RepairLog& log) {
  const int first_stage = stages.front().stage;
  const int family = LargestFamily(instance, first_stage, jobs);
  const auto may_stay = [&](const KeptBatch& kept, int job) {
    return kept.machine && instance.step(kept.stage, job).machines.Has(*kept.machine);
  };
  // The longest jobs stay, because short ones add least to whichever batch takes them in.
  std::ranges::sort(jobs, {}, [&](int job) {
    int machines_kept = 0;
    double time = 0;
    for (const KeptBatch& kept : stages) {
      machines_kept += may_stay(kept, job) ? 1 : 0;
      time += instance.step(kept.stage, job).time;
    }
    return std::tuple(BatchingFamily(instance, first_stage, job) != family, -machines_kept, -time,
                      job);
  });

  JobList members = {jobs.front()};
  absl::InlinedVector<GrowingBatch, kMaxKeptStages> batches;
  for (KeptBatch& kept : stages) {
    if (!may_stay(kept, jobs.front())) kept.machine.reset();
    batches.emplace_back(instance, kept.stage, jobs.front());
    if (kept.machine) batches.back().RestrictTo(*kept.machine);
  }
  for (const int job : std::span(jobs).subspan(1)) {
    auto* const refusal = std::ranges::find_if(
        batches, [&](const GrowingBatch& batch) { return !batch.Admits(job); });
    if (BatchingFamily(instance, first_stage, job) != family) {
      log.Note(RepairKind::kOtherFamily, job);
    } else if (refusal != batches.end()) {
      log.Note(WhyRefused(instance, *refusal, job), job);
    } else {
      for (GrowingBatch& batch : batches) batch.Add(job);
      members.push_back(job);
    }
  }
  std::ranges::sort(members);
  for (KeptBatch& kept : stages) kept.jobs = members;
}

}  // namespace fabsched::drafting
