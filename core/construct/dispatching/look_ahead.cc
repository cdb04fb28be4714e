#include "core/construct/dispatching/look_ahead.h"

#include <algorithm>
#include <array>
#include <functional>
#include <queue>
#include <vector>

#include "core/construct/draft/routing.h"

namespace fabsched::drafting {
namespace {

// A batch in a gap may delay this many others. More are not worth the gap.
constexpr int kPatienceInGaps = 32;

// How far ahead of its turn a machine may commit itself, in mean steps.
constexpr double kCommitAhead = 0.25;

// A batch of an early stage takes machines of the later ones ahead of time: by its own length, and
// as much again in the queue. So that the jobs that wait there are not passed over, those machines
// have their turns as far ahead.
constexpr double kAdvancePerStep = 2;

struct Turn {
  auto operator<=>(const Turn&) const = default;

  double time;
  int stage;
  int machine;
  bool was_put_off = false;
};

std::vector<int> UnbookedJobs(const Draft& draft) {
  const Instance& instance = draft.instance();
  std::vector<int> jobs = instance.free_jobs;
  for (const JobList& batch : instance.started_batches) jobs.push_back(batch.front());
  std::erase_if(jobs, [&](int job) {
    return draft.BookingOf(instance.routes[job].first_stage, job) != kUnbooked;
  });
  return jobs;
}

// Sheds the least urgent jobs until the limits can be kept. For one job at the ends of the
// sequences they always can.
void BookWithinLimits(Draft& draft, BatchChoice& choice, bool may_shed) {
  const auto book = [&](Reach reach, int patience) {
    const auto choose = [&](int stage, std::span<const int> jobs, const Window& window) {
      return BestOpening(draft, stage, jobs, window, reach);
    };
    return BookRoutes(draft, choice.jobs, choice.opening, choose, patience);
  };
  if (!book(Reach::kGaps, kPatienceInGaps) || draft.HarmOfTrial().overrun > 0) {
    for (draft.RollBack();; draft.RollBack()) {
      const int count = static_cast<int>(choice.jobs.size());
      if (book(Reach::kEnds, kPatienceInGaps * count) || count == 1 || !may_shed) break;
      choice.jobs.resize(count - std::max(1, count / 4));
    }
  }
  draft.Commit();
}

}  // namespace

void DispatchWithLookAhead(Draft& draft, const DispatchRule& rule) {
  const Instance& instance = draft.instance();
  const std::vector<int> jobs = UnbookedJobs(draft);
  if (jobs.empty()) return;
  const Urgency urgency(instance, rule.look_ahead);
  Backlog backlog(instance, urgency, jobs);

  std::array<double, kMaxLineStages> advance = {};
  std::priority_queue<Turn, std::vector<Turn>, std::greater<>> turns;
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    if (stage > 0)
      advance[stage] = advance[stage - 1] + kAdvancePerStep * urgency.mean_time(stage - 1);
    for (const auto& [free, machine] : draft.by_free_time(stage)) {
      turns.push({free - advance[stage], stage, machine});
    }
  }
  while (!turns.empty()) {
    const auto [time, stage, machine, was_put_off] = turns.top();
    turns.pop();
    if (draft.FreeTime(stage, machine) - advance[stage] <= time) {
      std::optional<BatchChoice> choice =
          ChooseBatch(draft, backlog, urgency, rule, stage, machine);
      if (!choice) continue;
      // A batch far ahead can wait for a later turn, and may find a better machine meanwhile.
      const double turn =
          choice->opening.start - advance[stage] - kCommitAhead * urgency.mean_time(stage);
      if (turn > time && !was_put_off) {
        turns.push({turn, stage, machine, /*was_put_off=*/true});
        continue;
      }
      BookWithinLimits(draft, *choice, backlog.StartedBatchOf(choice->jobs.front()) == nullptr);
      for (const int job : choice->jobs) backlog.Remove(job);
    }
    turns.push({draft.FreeTime(stage, machine) - advance[stage], stage, machine});
  }
}

}  // namespace fabsched::drafting
