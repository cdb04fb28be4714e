#include "core/construct/routing.h"

#include <algorithm>
#include <tuple>
#include <vector>

#include "core/construct/growing_batch.h"

namespace fabsched {
namespace {

// When the job's step at `stage` should end, if it is to start in the opening `lead` later on.
Window WindowOfStep(const Draft& draft, int stage, int job, const Opening& lead) {
  const Instance& instance = draft.instance();
  Window window = {.ready = draft.ReadyTime(stage, job)};
  if (stage > lead.stage) return window;
  window.earliest_end = window.needed = lead.start;
  for (int later = lead.stage; later != stage; later = instance.step(later, job).previous_stage) {
    const StepData& step = instance.step(later, job);
    const double time = later == lead.stage ? 0 : step.time;
    const double transfer = instance.stages[later].transfer_time;
    window.earliest_end -= time + std::max(step.max_wait, transfer);
    window.needed -= time + transfer;
  }
  return window;
}

Window WindowOfBatch(const Draft& draft, int stage, std::span<const int> jobs,
                     const Opening& lead) {
  Window window = {.ready = -kNever, .needed = kNever};
  for (const int job : jobs) {
    const Window own = WindowOfStep(draft, stage, job, lead);
    window = {std::max(window.ready, own.ready), std::max(window.earliest_end, own.earliest_end),
              std::min(window.needed, own.needed)};
  }
  return window;
}

// Parts the jobs that visit the stage into batches, in the order in which they should run.
std::vector<JobList> BatchesAt(const Draft& draft, int stage, std::span<const int> jobs) {
  const Instance& instance = draft.instance();
  JobList visitors;
  for (const int job : jobs) {
    if (instance.step(stage, job).visited) visitors.push_back(job);
  }
  if (visitors.empty()) return {};
  if (!instance.rebatching) return {visitors};

  std::ranges::sort(visitors, {}, [&](int job) {
    return std::tuple(instance.step(stage, job).family, draft.ReadyTime(stage, job), job);
  });
  std::vector<JobList> batches;
  for (auto job = visitors.begin(); job != visitors.end();) {
    GrowingBatch batch(instance, stage, *job);
    const auto first = job;
    while (++job != visitors.end() && batch.Admits(*job)) batch.Add(*job);
    batches.emplace_back(first, job);
  }
  std::ranges::sort(batches, {}, [&](const JobList& batch) {
    return std::pair(draft.ReadyTime(stage, batch.back()), batch.back());
  });
  return batches;
}

}  // namespace

bool BookRoutes(Draft& draft, std::span<const int> jobs, const Opening& lead, Reach reach,
                int patience) {
  bool settles = true;
  for (int stage = 0; stage < draft.instance().stage_count; ++stage) {
    if (stage == lead.stage) {
      settles &= draft.Book(lead, jobs, settles ? patience : 0);
      continue;
    }
    for (const JobList& batch : BatchesAt(draft, stage, jobs)) {
      const Window window = WindowOfBatch(draft, stage, batch, lead);
      settles &= draft.Book(BestOpening(draft, stage, batch, window, reach), batch,
                            settles ? patience : 0);
    }
  }
  return settles;
}

}  // namespace fabsched
