// What the edits do to each batch, apart from its start.
#include <algorithm>

#include "core/solution/solution.h"

namespace fabsched {
namespace {

constexpr int kEffortPerShape = 14;
constexpr int kEffortPerSummand = 6;

// With no machine, a batch may run if its steps could share one.
void IncludeFloating(const StepData& step, BatchLoad& load) {
  load.is_mixed |= load.size > 0 && step.family != load.family;
  load.family = step.family;
  load.size += step.size;
  load.time = std::max(load.time, step.least_duration);
  load.rate = std::max(load.rate, step.rate);
}

}  // namespace

bool Solution::Shape() {
  if (is_shaped_ || is_refused_) return !is_refused_;
  // Both loops add to the list.
  for (size_t index = 0; index < touched_.size(); ++index) {  // NOLINT(modernize-loop-convert)
    const BatchId id = touched_[index];
    if ((flags_[id] & kEdited) == 0) continue;
    if (links_[id].step_count == 0) {
      Close(id);
    } else if (!Summarise(id)) {
      is_refused_ = true;
      return false;
    }
  }
  std::erase_if(touched_, [&](BatchId id) {
    if (links_[id].step_count == 0) flags_[id] = 0;
    return flags_[id] == 0;
  });
  // NOLINTNEXTLINE(modernize-loop-convert)
  for (size_t index = 0, count = touched_.size(); index < count; ++index) {
    for (BatchId id = touched_[index]; Reprepare(id) && links_[id].is_placed();) {
      id = links_[id].next;
      if (IsHead(id)) break;
    }
  }
  is_shaped_ = true;
  return !is_refused_;
}

// Returns whether the batch may run.
bool Solution::Summarise(BatchId id) {
  const Instance& instance = *instance_;
  const BatchLinks& links = links_[id];
  BatchSummary summary;
  for (const int step : steps(id)) {
    const StepData& data = instance.steps[step];
    const Route& route = instance.routes[data.job];
    if (links.is_placed()) {
      summary.load.Include(data, links.machine);
    } else {
      IncludeFloating(data, summary.load);
    }
    if (data.is_first) summary.floor = std::max(summary.floor, route.release + data.delay);
    summary.has_earlier_steps |= !data.is_first;
    summary.has_later_steps |= !data.is_last;
    if (data.is_last) {
      summary.weight += route.weight;
      summary.weighted_release += route.weight * std::max(0.0, route.release);
      summary.first_due = std::min({summary.first_due, route.due_time, route.deadline});
    }
    if (waivers_.size() == 0) continue;
    summary.starts_limits |= !instance.limits.From(step).empty();
    for (const Limit& limit : instance.limits.To(step)) {
      summary.ends_limits |= limit.from != kNoStep;
      if (limit.from == kNoStep) {
        summary.latest_start = std::min(summary.latest_start, limit.wait);
      } else if (IsWaived(limit) || limit.hold_wait > limit.wait) {
        summary.latest_start = -kNever;
      }
    }
  }
  effort_ += kEffortPerSummand * links.step_count;
  if (links.is_placed()) {
    if (!MayRun(instance, links.stage, links.machine, summary.load)) return false;
    summary.floor =
        std::max(summary.floor, StartAllowedBySize(instance.stages[links.stage], summary.load));
  }
  if (summary.floor < summaries_[id].floor) flags_[id] |= kMayGain;
  summaries_.Edit(id) = summary;
  if (moved_steps_.size() > 0) CountMovedJobs(id);
  return !summary.load.is_mixed;
}

void Solution::CountMovedJobs(BatchId id) {
  const PreviousPlan& previous = instance_->previous;
  const bool keeps = !links_[id].is_placed() || previous.Keeps(links_[id].machine, steps(id));
  for (const int step : steps(id)) {
    const bool is_moved = !keeps && previous.Has(step);
    if (is_moved == steps_[step].is_moved) continue;
    steps_.Edit(step).is_moved = is_moved;
    int& count = moved_steps_.Edit(instance_->steps[step].job);
    if (is_moved && count++ == 0) rise_.cost += instance_->objective.moved_jobs;
    if (!is_moved && --count == 0) rise_.cost -= instance_->objective.moved_jobs;
  }
}

// Returns whether the machine's next batch may have to be prepared otherwise too.
bool Solution::Reprepare(BatchId id) {
  const BatchLinks& links = links_[id];
  const BatchLoad& load = summaries_[id].load;
  const BatchRun& old = runs_[id];
  const bool is_edited = (flags_[id] & kEdited) != 0;
  flags_[id] &= ~kEdited;
  effort_ += kEffortPerShape;

  BatchRun run = {.duration = load.time};
  if (links.is_placed()) {
    const MachineState before = {.wear = runs_[links.previous].wear,
                                 .family = summaries_[links.previous].load.family};
    const Preparation preparation =
        Prepare(instance_->stages[links.stage], before, load.family, links.asks_cleaning);
    run.preparation = preparation.time;
    run.wear = wear_matters_ ? preparation.wear : 1;
    run.duration = !is_edited && run.wear == old.wear
                       ? old.duration
                       : Duration(instance_->machines[links.stage][links.machine], load, run.wear);
    run.cost = instance_->objective.machine_time * run.duration +
               instance_->objective.setup_cost * preparation.setup.cost;
    run.load = load_shares_[links.stage] * (run.preparation + run.duration);
  }
  if (run.preparation != old.preparation || run.duration != old.duration) {
    // A batch that is held until it ends starts the sooner, the longer it takes.
    const bool may_be_held =
        times_[id].hold > -kNever || (has_holds_ && times_[id].follows_downtime);
    const bool may_gain =
        run.preparation < old.preparation || run.duration < old.duration || may_be_held;
    Touch(id, may_gain ? kMayGain : 0);
  } else if (run.wear == old.wear && run.cost == old.cost && run.load == old.load) {
    return is_edited;
  }
  const bool wears_otherwise = run.wear != old.wear;
  rise_.cost += run.cost - old.cost;
  rise_.load += run.load - old.load;
  runs_.Edit(id) = run;
  return is_edited || wears_otherwise;
}

}  // namespace fabsched
