// A solution's beginning, its totals, and its trials.
#include "core/solution/solution.h"

#include <algorithm>
#include <bit>
#include <cassert>

namespace fabsched {
namespace {

std::vector<BatchId> FirstHeads(const Instance& instance) {
  std::vector<BatchId> first = {0};
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    first.push_back(first.back() + instance.machine_count(stage));
  }
  return first;
}

}  // namespace

Solution::Solution(const Instance& instance)
    : instance_(&instance),
      first_head_(FirstHeads(instance)),
      load_shares_(LoadShares(instance)),
      has_holds_(instance.rules.Has(Rule::kQueueLimits)),
      wear_matters_(instance.rules.Has(Rule::kWear) || instance.rules.Has(Rule::kCleaning)),
      links_(head_count() + instance.step_count()),
      summaries_(links_.size()),
      runs_(links_.size()),
      times_(links_.size()),
      steps_(instance.steps.size()),
      moved_steps_(instance.objective.moved_jobs > 0 && !instance.previous.empty()
                       ? instance.job_count()
                       : 0),
      waivers_(instance.limits.all().size()),
      stress_(instance.job_count()),
      flags_(links_.size()),
      visits_(links_.size()) {
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    for (int machine = 0; machine < instance.machine_count(stage); ++machine) {
      const BatchId head = cursors_.emplace_back(Head(stage, machine));
      const MachineState past = MachineState::Initial(instance, stage, machine);
      links_.Set(head) = {
          .head = head, .previous = head, .next = head, .stage = stage, .machine = machine};
      summaries_.Set(head).load.family = past.family;
      runs_.Set(head).wear = past.wear;
      // Nothing starts before 0, so only a machine that has to be prepared gains by being free
      // sooner.
      const bool prepares =
          instance.stages[stage].cleaning || !instance.stages[stage].setups.empty();
      times_.Set(head) = {.start = -kNever, .end = prepares ? past.free : std::max(0.0, past.free)};
    }
  }
  for (int step = 0; step < instance.step_count(); ++step) {
    const StepData& data = instance.steps[step];
    const BatchId id = steps_.Set(step).batch = head_count() + step;
    links_.Set(id) = {.stage = data.stage, .first_step = step, .step_count = 1};
    if (instance.KeepsBatches() && data.is_first != data.is_last) {
      links_.Set(id).twin = data.is_first ? id + 1 : id - 1;
    }
  }
  // In the order of its route, each step is timed once and for all.
  for (BatchId id = head_count(); id < links_.size(); ++id) {
    Summarise(id);
    Reprepare(id);
    Retime(id);
    DropPendingWork();
    summaries_.Commit();
    runs_.Commit();
    times_.Commit();
  }
  for (const JobList& jobs : instance.started_batches) {
    const BatchId id = BatchOf(instance.routes[jobs.front()].first_step);
    for (const int job : jobs) MoveStep(instance.routes[job].first_step, id);
    links_.Edit(id).is_sealed = true;
  }
  Settle();
  Commit();
  for (const PlannedBatch& pin : instance.pins) {
    Append(pin);
    BatchLinks& links = links_.Set(BatchOf(pin.steps.front()));
    links.is_pinned = links.is_sealed = true;
  }
}

BatchId Solution::LastBefore(BatchId head, double time) const {
  BatchId& id = cursors_[head];
  if (links_[id].head != head) id = head;
  while (id != head && times_[id].start >= time && !links_[id].is_pinned) id = links_[id].previous;
  for (BatchId next = links_[id].next;
       next != head && (times_[next].start < time || links_[next].is_pinned);
       next = links_[next].next) {
    id = next;
  }
  return id;
}

int64_t Solution::Room(BatchId id) const {
  const auto room = [&](BatchId one) {
    const BatchLinks& links = links_[one];
    const BatchLoad& load = summaries_[one].load;
    return CapacityFor(*instance_, links.stage, links.machine, load.family) - load.size;
  };
  const BatchId twin = links_[id].twin;
  if (links_[id].is_sealed) return 0;
  return twin != kNoBatch && links_[twin].is_placed() ? std::min(room(id), room(twin)) : room(id);
}

Terms Solution::terms() const {
  Terms terms = terms_;
  terms += rise_;
  if (overrun_batches_ == 0) terms.overrun = 0;
  return terms;
}

double Solution::LatestEnd() const {
  double latest = 0;
  for (BatchId head = 0; head < head_count(); ++head) {
    const BatchId last = links_[head].previous;
    if (last != head) latest = std::max(latest, times_[last].end);
  }
  return latest;
}

Score Solution::score() const {
  const Terms sums = terms();
  const double weight = instance_->objective.makespan;
  return {sums.overrun, sums.cost + (weight > 0 ? weight * LatestEnd() : 0), sums.flow_time};
}

std::vector<BatchId> Solution::EditedBatches() const {
  std::vector<BatchId> batches = moved_;
  for (const auto& [step, old] : steps_.past()) {
    if (BatchOf(step) != old.batch) batches.push_back(BatchOf(step));
  }
  std::erase_if(batches, [&](BatchId id) { return !links_[id].is_placed(); });
  std::ranges::sort(batches, {}, [&](BatchId id) { return std::pair(times_[id].start, id); });
  batches.erase(std::ranges::unique(batches).begin(), batches.end());
  return batches;
}

Solution::Mark Solution::mark() const {
  return {links_.mark(),  summaries_.mark(),   runs_.mark(),    times_.mark(),
          steps_.mark(),  moved_steps_.mark(), waivers_.mark(), moved_.size(),
          opened_.size(), closed_.size(),      rise_,           overrun_batches_};
}

void Solution::UndoTo(const Mark& mark) {
  DropPendingWork();
  links_.UndoTo(mark.links);
  summaries_.UndoTo(mark.summaries);
  runs_.UndoTo(mark.runs);
  times_.UndoTo(mark.times);
  steps_.UndoTo(mark.steps);
  moved_steps_.UndoTo(mark.moved_steps);
  waivers_.UndoTo(mark.waivers);
  for (; opened_.size() > mark.opened; opened_.pop_back()) unused_.push_back(opened_.back());
  moved_.resize(mark.moved);
  closed_.resize(mark.closed);
  rise_ = mark.rise;
  overrun_batches_ = mark.overrun_batches;
}

void Solution::Commit() {
  assert(touched_.empty() && queue_.empty() && !is_refused_);
  links_.Commit();
  summaries_.Commit();
  runs_.Commit();
  times_.Commit();
  steps_.Commit();
  moved_steps_.Commit();
  waivers_.Commit();
  for (const BatchId id : closed_) unused_.push_back(id);
  moved_.clear();
  opened_.clear();
  closed_.clear();
  terms_ = terms();
  rise_ = {};
  committed_ = {.overrun_batches = overrun_batches_};
  // Ever more rarely, so that the checks take a small part of the time at any size.
  ++commits_;
  assert(commits_ < instance_->step_count() || !std::has_single_bit<uint64_t>(commits_) ||
         !FindFault());
}

void Solution::DropPendingWork() {
  for (std::vector<BatchId>* list : {&touched_, &released_, &unchecked_}) {
    for (const BatchId id : *list) flags_[id] = 0;
    list->clear();
  }
  for (const Queued& queued : queue_) flags_[queued.id] = 0;
  queue_.clear();
  gainers_ = 0;
  is_shaped_ = true;
  is_holding_ = is_refused_ = false;
}

}  // namespace fabsched
