#include "core/construct/draft/routing.h"

#include <algorithm>
#include <optional>
#include <tuple>
#include <vector>

#include "core/construct/draft/growing_batch.h"

namespace fabsched::drafting {
namespace {

// When the job's step at `stage` should end, if it has a step in the booking `lead`.
Window WindowOfStep(const Draft& draft, int stage, int job, const Booking& lead) {
  const Instance& instance = draft.instance();
  Window window = {.ready = draft.ReadyTime(stage, job)};
  if (stage > lead.stage) return window;
  window.earliest_end = window.needed = lead.start;
  for (int later = lead.stage; later != stage; later = instance.step(later, job).previous_stage) {
    const GridStep& step = instance.step(later, job);
    const double time = later == lead.stage ? 0 : step.time;
    const double transfer = instance.stages[later].transfer_time;
    window.earliest_end -= time + std::max(step.max_wait, transfer);
    window.needed -= time + transfer;
  }
  return window;
}

Window WindowOfBatch(const Draft& draft, int stage, std::span<const int> jobs,
                     const Booking& lead) {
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
  std::optional<GrowingBatch> open;
  for (const int job : visitors) {
    if (open && open->Admits(job)) {
      open->Add(job);
    } else {
      open.emplace(instance, stage, job);
      batches.emplace_back();
    }
    batches.back().push_back(job);
  }
  std::ranges::sort(batches, {}, [&](const JobList& batch) {
    return std::pair(draft.ReadyTime(stage, batch.back()), batch.back());
  });
  return batches;
}

}  // namespace

Window WindowBetweenSteps(const Draft& draft, int stage, std::span<const int> jobs) {
  Window window = {.ready = -kNever};
  double needed = kNever;
  for (const int job : jobs) {
    window.ready = std::max(window.ready, draft.ReadyTime(stage, job));
    const int next = draft.BookingOf(draft.instance().step(stage, job).next_stage, job);
    if (next == kUnbooked) continue;
    const Window own = WindowOfStep(draft, stage, job, draft.booking(next));
    window.earliest_end = std::max(window.earliest_end, own.earliest_end);
    needed = std::min(needed, own.needed);
  }
  if (needed < kNever) window.needed = needed;
  return window;
}

bool BookRoutes(Draft& draft, std::span<const int> jobs, const Opening& lead, OpeningChooser choose,
                int patience) {
  // The lead step comes first, so that what it delays is out of the way of the others.
  bool settles = draft.Book(lead, jobs, patience);
  const int id = draft.BookingOf(lead.stage, jobs.front());
  for (int stage = 0; stage < draft.instance().stage_count; ++stage) {
    if (stage == lead.stage) continue;
    for (const JobList& batch : BatchesAt(draft, stage, jobs)) {
      const Window window = WindowOfBatch(draft, stage, batch, draft.booking(id));
      settles &= draft.Book(choose(stage, batch, window), batch, settles ? patience : 0);
    }
  }
  return settles;
}

}  // namespace fabsched::drafting
