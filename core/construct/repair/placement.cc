#include "core/construct/repair/placement.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "core/construct/dispatching/look_ahead.h"
#include "core/construct/draft/growing_batch.h"
#include "core/construct/repair/placer.h"

namespace fabsched::drafting {
namespace {

// Planning jobs afresh may leave others without a place in turn, but seldom does.
constexpr int kMostRounds = 3;

// Books the batches that have machines, and returns their old starts by booking.
std::vector<double> BookKeptBatches(std::span<const KeptBatch> batches, Draft& draft) {
  std::vector<double> old_starts;
  for (const KeptBatch& batch : batches) {
    if (!batch.machine) continue;
    Opening opening = draft.EndOf(batch.stage, *batch.machine);
    opening.cleans = batch.operation->clean_first && draft.instance().stages[batch.stage].cleaning;
    draft.Append(opening, batch.jobs);
    old_starts.push_back(batch.old_start());
  }
  return old_starts;
}

// What is not yet booked.
struct Remainder {
  std::vector<KeptBatch> batches;  // Of jobs that have steps in kept batches.
  std::vector<int> jobs;           // The others.
};

Remainder FindRemainder(const Instance& instance, std::span<const KeptBatch> batches) {
  Remainder remainder;
  std::vector<bool> is_step_kept(instance.grid.size());
  std::vector<bool> is_job_kept(instance.jobs.size());
  for (const KeptBatch& batch : batches) {
    if (!batch.machine) remainder.batches.push_back(batch);
    for (const int job : batch.jobs) {
      is_step_kept[instance.StepIndex(batch.stage, job)] = true;
      is_job_kept[job] = true;
    }
  }
  for (int job = 0; job < instance.job_count(); ++job) {
    if (!is_job_kept[job]) remainder.jobs.push_back(job);
    for (int stage = 0; is_job_kept[job] && stage < instance.stage_count; ++stage) {
      if (instance.step(stage, job).visited && !is_step_kept[instance.StepIndex(stage, job)]) {
        remainder.batches.push_back({stage, {job}});
      }
    }
  }
  std::ranges::stable_sort(remainder.batches, {}, [](const KeptBatch& batch) {
    return std::tuple(batch.stage, batch.operation == nullptr, batch.old_start());
  });
  return remainder;
}

// Returns the jobs that are to be planned afresh. In the last round that is all or none, so that
// no batch is left to place afterwards.
JobList PlaceBatches(std::span<const KeptBatch> batches, const Instance& instance,
                     bool is_last_round, Placer& placer) {
  JobList stranded;
  JobList all;
  for (const KeptBatch& batch : batches) {
    const bool is_placed = placer.PlaceBatch(batch, /*may_decline=*/!is_last_round);
    if (HasStarted(instance, batch.jobs.front())) continue;
    all.insert(all.end(), batch.jobs.begin(), batch.jobs.end());
    if (!is_placed) stranded.insert(stranded.end(), batch.jobs.begin(), batch.jobs.end());
  }
  return is_last_round && !stranded.empty() ? all : stranded;
}

void TakeOut(const Instance& instance, const JobList& jobs, std::vector<KeptBatch>& batches) {
  std::vector<bool> is_out(instance.jobs.size());
  for (const int job : jobs) is_out[job] = true;
  for (KeptBatch& batch : batches) {
    const auto rest = std::ranges::remove_if(batch.jobs, [&](int job) { return is_out[job]; });
    batch.jobs.erase(rest.begin(), rest.end());
  }
  std::erase_if(batches, [](const KeptBatch& batch) { return batch.jobs.empty(); });
}

}  // namespace

LinePlan CompletePlan(const Instance& instance, std::vector<KeptBatch> batches, RepairLog& log) {
  for (int round = 1;; ++round) {
    Draft draft(instance);
    std::vector<double> old_starts = BookKeptBatches(batches, draft);
    Remainder remainder = FindRemainder(instance, batches);
    const int requests = static_cast<int>(remainder.batches.size() + remainder.jobs.size());
    if (requests == 0) return draft.ToPlan();

    draft.HoldForLimits();
    Placer placer(draft, std::move(old_starts), requests);
    const JobList stranded =
        PlaceBatches(remainder.batches, instance, round >= kMostRounds, placer);
    if (!stranded.empty()) {
      log.Note(RepairKind::kReplanned, stranded);
      TakeOut(instance, stranded, batches);
      continue;
    }
    // Where most jobs are new, there is no plan to speak of that they could be fitted into.
    if (2 * std::ssize(remainder.jobs) <= instance.job_count()) {
      placer.PlaceJobs(std::move(remainder.jobs));
    }
    DispatchWithLookAhead(draft, {});
    return draft.ToPlan();
  }
}

}  // namespace fabsched::drafting
