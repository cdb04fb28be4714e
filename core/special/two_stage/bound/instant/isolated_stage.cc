#include "core/special/two_stage/bound/instant/isolated_stage.h"

#include <algorithm>
#include <array>
#include <functional>
#include <iterator>
#include <queue>
#include <utility>

#include "core/special/plain_instance.h"

namespace fabsched::special::two_stage {
namespace {

IsolatedStage ViewMachines(const std::vector<Machine>& machines) {
  IsolatedStage view;
  for (const Machine& machine : machines) {
    view.starts.push_back(machine.available_time);
    view.first_positions.push_back(machine.completed_batches + 1);
  }
  std::ranges::sort(view.starts);
  std::ranges::sort(view.first_positions);
  return view;
}

void AddTask(const Profile& profile, int job, int family, std::vector<IsolatedStage>& views) {
  const int first_stage = job == StageTask::kStartedBatch ? 1 : 0;
  double ready = profile.release;
  for (int stage = first_stage; stage < std::ssize(views); ++stage) {
    IsolatedStage& view = views[stage];
    const int position = view.first_positions[0];
    const double duration =
        position == 1 ? profile.time[stage] : Duration(profile, stage, position);
    view.tasks.push_back({.time = profile.time[stage],
                          .rate = profile.rate,
                          .duration = duration,
                          .head = std::max(ready, view.starts[0]),
                          .job = job,
                          .family = family});
    view.wears = view.wears || profile.rate > 0;
    ready = view.tasks.back().head + duration;
    if (stage > first_stage) views[first_stage].tasks.back().tail = duration;
  }
}

void RaiseEach(std::vector<double>& values, const std::vector<double>& floors) {
  for (size_t i = 0; i < values.size(); ++i) values[i] = std::max(values[i], floors[i]);
}

// The earliest that machines with these starts can have ended 1, 2, ... batches, whose durations
// are at least the rising `durations`.
std::vector<double> QueueEnds(const std::vector<double>& starts,
                              const std::vector<double>& durations) {
  using NextEnd = std::pair<double, size_t>;  // With the count of batches that it ends.
  std::priority_queue<NextEnd, std::vector<NextEnd>, std::greater<>> next;
  for (const double start : starts) next.emplace(start + durations[0], 1);
  std::vector<double> ends;
  double load = 0;
  for (const double duration : durations) {
    const auto [end, count] = next.top();
    next.pop();
    if (count < durations.size()) next.emplace(end + durations[count], count + 1);
    load += duration;
    ends.push_back(std::max(end, starts[0] + load / static_cast<double>(starts.size())));
  }
  return ends;
}

// The first batches queue at stage 1 on their way to stage 2, and the last ones queue at stage 2.
void AddQueues(IsolatedStage& first, IsolatedStage& second) {
  std::vector<double> arrivals =
      QueueEnds(first.starts, Smallest(first.tasks, &StageTask::duration, second.starts.size()));
  for (const StageTask& task : second.tasks) {
    if (task.job == StageTask::kStartedBatch) arrivals.push_back(task.head);
  }
  std::ranges::sort(arrivals);
  RaiseEach(second.starts, arrivals);
  RaiseEach(first.tails, QueueEnds(std::vector<double>(second.starts.size()),
                                   Smallest(first.tasks, &StageTask::tail, first.tails.size())));
}

}  // namespace

std::vector<double> Smallest(const std::vector<StageTask>& tasks, double StageTask::* field,
                             size_t count) {
  std::vector<double> values(tasks.size());
  std::ranges::transform(tasks, values.begin(), field);
  const auto end = values.begin() + static_cast<int>(std::min(count, values.size()));
  std::partial_sort(values.begin(), end, values.end());
  return {values.begin(), end};
}

std::vector<IsolatedStage> IsolateStages(const PlainInstance& instance) {
  std::vector<IsolatedStage> views;
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    views.push_back(ViewMachines(instance.machines[stage]));
    views.back().tasks.reserve(instance.jobs.size());
  }
  for (const int job : instance.free_jobs) {
    AddTask(instance.jobs[job], job, instance.jobs[job].family, views);
  }
  for (const JobList& batch : instance.started_batches) {
    AddTask(ProfileOf(instance, batch), StageTask::kStartedBatch, 0, views);
  }
  for (IsolatedStage& view : views) {
    view.starts.resize(std::min(view.starts.size(), view.tasks.size()));
    RaiseEach(view.starts, Smallest(view.tasks, &StageTask::head, view.starts.size()));
    view.tails = Smallest(view.tasks, &StageTask::tail, view.starts.size());
    std::ranges::sort(view.tasks, std::greater(), &StageTask::duration);
  }
  if (views.size() == 2 && !instance.free_jobs.empty()) AddQueues(views[0], views[1]);
  return views;
}

}  // namespace fabsched::special::two_stage
