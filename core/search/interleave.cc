#include "core/search/interleave.h"

#include <algorithm>
#include <vector>

#include "core/special/line_plan.h"

namespace fabsched::general {
namespace {

struct Piece {
  TimedOperation operation;  // As in its source, but for the batch, which is the child's.
  bool asks_cleaning;
};

// By job: when the batch that gives it its key starts.
std::vector<double> KeyTimes(const Member& member, const LineTiming& timing) {
  std::vector<double> times(member.batch_of.size(), kNever);
  for (const TimedOperation& operation : timing) {
    for (const int job : member.plan.batches[operation.batch]) {
      if (member.batch_of[job] == operation.batch)
        times[job] = std::min(times[job], operation.start);
    }
  }
  return times;
}

// A job that its source runs outside the time which the source has in the child would upset the
// other parts, so it is brought to the edge of that time.
void AddPieces(const Instance& instance, const Blueprint& blueprint, const Member& source,
               const std::vector<double>& parent_times, LinePlan& plan,
               std::vector<Piece>& pieces) {
  double first = kNever;
  double last = -kNever;
  for (int job = 0; job < instance.job_count(); ++job) {
    if (blueprint.sources[job] != &source) continue;
    first = std::min(first, parent_times[job]);
    last = std::max(last, parent_times[job]);
  }
  if (last == std::ranges::max(parent_times)) last = kNever;
  if (first == std::ranges::min(parent_times)) first = -kNever;

  const LineTiming timing = TimePlan(instance, source.plan);
  const std::vector<double> times = KeyTimes(source, timing);
  constexpr int kNotTaken = -1;
  std::vector<int> child_batch(source.plan.batches.size(), kNotTaken);
  for (TimedOperation operation : timing) {
    const int batch = operation.batch;
    if (batch < instance.started_count()) {
      if (&source == &blueprint.parent) child_batch[batch] = batch;
    } else if (child_batch[batch] == kNotTaken) {
      JobList jobs;
      std::ranges::copy_if(source.plan.batches[batch], std::back_inserter(jobs),
                           [&](int job) { return blueprint.sources[job] == &source; });
      if (jobs.empty()) continue;
      child_batch[batch] = static_cast<int>(plan.batches.size());
      plan.batches.push_back(std::move(jobs));
    }
    if (child_batch[batch] == kNotTaken) continue;
    operation.batch = child_batch[batch];
    if (const double time = times[plan.batches[operation.batch][0]]; first <= last) {
      operation.start += std::clamp(time, first, last) - time;
    }
    pieces.push_back({operation, source.plan.IsCleaned(operation.stage, batch)});
  }
}

// Whether it makes no difference which machine runs a batch, or what that has run before.
bool HasInterchangeableMachines(const Instance& instance) {
  const std::vector<Machine>& machines = instance.machines[0];
  const auto is_like_first = [&](const Machine& machine) {
    return machine.downtimes.empty() && machine.capacity == machines[0].capacity &&
           machine.time_factor == machines[0].time_factor;
  };
  const auto runs_anywhere = [&](const GridStep& step) {
    return step.machines.size() == std::ssize(machines);
  };
  return instance.stage_count == 1 && instance.stages[0].setups.empty() &&
         !instance.stages[0].cleaning && instance.objective.moved_jobs == 0 &&
         std::ranges::all_of(machines, is_like_first) &&
         std::ranges::all_of(instance.grid, runs_anywhere) &&
         std::ranges::all_of(instance.jobs, [](const JobData& job) { return job.rate == 0; });
}

// Two sources number such machines differently, so each batch takes the one that is free first.
void DealOut(const Instance& instance, const Sequence& queue, LinePlan& plan) {
  std::vector<double> free;
  for (const Machine& machine : instance.machines[0]) free.push_back(machine.available_time);
  for (const int batch : queue) {
    const auto first = std::ranges::min_element(free);
    const JobList& jobs = plan.batches[batch];
    for (const int job : jobs) {
      *first = std::max(*first, instance.routes[job].release + instance.stages[0].transfer_time);
    }
    *first += Duration(instance.machines[0][0], LoadOf(instance, 0, jobs), 1);
    plan.sequences[0][first - free.begin()].push_back(batch);
  }
}

}  // namespace

LinePlan Interleave(const Instance& instance, const Blueprint& blueprint) {
  std::vector<const Member*> sources = {&blueprint.parent};
  for (const Member* source : blueprint.sources) {
    if (std::ranges::find(sources, source) == sources.end()) sources.push_back(source);
  }
  const std::vector<double> parent_times =
      KeyTimes(blueprint.parent, TimePlan(instance, blueprint.parent.plan));
  LinePlan plan = LinePlan::Blank(instance);
  std::vector<Piece> pieces;
  for (const Member* source : sources) {
    AddPieces(instance, blueprint, *source, parent_times, plan, pieces);
  }
  std::ranges::stable_sort(pieces, {}, [](const Piece& piece) { return piece.operation.start; });
  if (HasInterchangeableMachines(instance)) {
    Sequence queue;
    for (const Piece& piece : pieces) queue.push_back(piece.operation.batch);
    DealOut(instance, queue, plan);
    return plan;
  }
  for (const auto& [operation, asks_cleaning] : pieces) {
    plan.sequences[operation.stage][operation.machine].push_back(operation.batch);
    if (asks_cleaning) plan.Clean(operation.stage, operation.batch);
  }
  return plan;
}

}  // namespace fabsched::general
