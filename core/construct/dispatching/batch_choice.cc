#include "core/construct/dispatching/batch_choice.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "core/construct/draft/growing_batch.h"
#include "core/construct/draft/openings.h"

namespace fabsched::drafting {
namespace {

constexpr int kFamiliesCompared = 12;

// Of the time by which waiting for a mate would take a job past its limit.
constexpr double kOverrunWeight = 100;

// When the first machine is free for the job's step.
double FirstFreeTime(const Draft& draft, int stage, int job) {
  const MachineSet& machines = draft.instance().step(stage, job).machines;
  const BatchLoad load = LoadOf(draft.instance(), stage, {&job, 1});
  return draft.FreeTime(stage, FirstFreeMachines(draft, stage, machines, load, 1).front());
}

// The first start at `lead` that the job's other stages allow: the earlier ones must have had time
// for it, and the next must be free within its queue-time limit.
double StartThatRouteAllows(const Draft& draft, int lead, int job) {
  const Instance& instance = draft.instance();
  double start = -kNever;
  for (int stage = instance.routes[job].first_stage; stage != lead;) {
    const GridStep& step = instance.step(stage, job);
    start = std::max(start, FirstFreeTime(draft, stage, job)) + step.time;
    stage = step.next_stage;
    start += instance.stages[stage].transfer_time;
  }
  const GridStep& step = instance.step(lead, job);
  if (step.next_stage == kNoStage) return start;
  const double wait = instance.step(step.next_stage, job).max_wait;
  if (wait == kNever) return start;
  return std::max(start, FirstFreeTime(draft, step.next_stage, job) - wait - step.time);
}

// A batch that is a little too large for another slow stage would leave a nearly empty one there.
int64_t UsefulCapacity(const Instance& instance, int lead, int machine, int job) {
  const GridStep& own = instance.step(lead, job);
  const int64_t capacity = CapacityFor(instance, lead, machine, own.family);
  int64_t useful = capacity;
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    const GridStep& step = instance.step(stage, job);
    if (!step.visited) continue;
    const int64_t other = std::min(instance.stage_capacity[stage],
                                   instance.stages[stage].family_capacity[step.family]);
    if (!instance.rebatching || (2 * other > capacity && 3 * step.time > own.time)) {
      useful = std::min(useful, other);
    }
  }
  return useful;
}

class BatchFormer {
 public:
  BatchFormer(const Draft& draft, const Urgency& urgency, const DispatchRule& rule,
              const Opening& opening, double now, int first_job)
      : draft_(draft),
        instance_(draft.instance()),
        urgency_(urgency),
        rule_(rule),
        opening_(opening),
        now_(now),
        time_factor_(instance_.machines[opening.stage][opening.machine].time_factor),
        route_start_(StartThatRouteAllows(draft, opening.stage, first_job)),
        capacity_(UsefulCapacity(instance_, opening.stage, opening.machine, first_job)) {}

  BatchChoice Whole(const JobList& jobs) {
    for (const int job : jobs) batch_ = With(Describe(job));
    batch_.fill = 1;
    return {jobs, Run(batch_).opening, Index(batch_)};
  }

  // Takes the jobs by their own indexes, each if it raises the batch's.
  BatchChoice Fill(const std::vector<int>& mates) {
    std::vector<Waiting> waiting;
    waiting.reserve(mates.size());
    for (const int job : mates) waiting.push_back(Describe(job));
    std::ranges::sort(waiting, {},
                      [](const Waiting& each) { return std::pair(-each.index, each.job); });

    BatchChoice choice;
    for (const Waiting& each : waiting) {
      if (!choice.jobs.empty() && !MayPay(each, choice.index)) continue;
      const Totals larger = With(each);
      if (!choice.jobs.empty() && !Fits(each.job, larger.load)) continue;
      const double index = Index(larger);
      if (!choice.jobs.empty() && index < choice.index) continue;
      KeepTogether(each.job);
      batch_ = larger;
      choice.index = index;
      choice.jobs.push_back(each.job);
    }
    choice.opening = Run(batch_).opening;
    return choice;
  }

 private:
  struct Waiting {
    int job;
    double ready;
    double urgency;
    double index;  // Were it to run alone.
  };

  struct Totals {
    BatchLoad load;
    double ready = -kNever;
    double urgency = 0;
    double last_start = kNever;
    double fill = 0;
  };

  Waiting Describe(int job) const {
    const double ready = std::max({now_, route_start_, urgency_.arrival(job)});
    const double urgency = urgency_.At(job, ready);
    // As in a batch's index, or a hot lot that is hours away would open one and keep it waiting.
    const double idle = std::max(0.0, ready - std::max(now_, route_start_));
    const double time = ready - now_ + (rule_.idle_weight - 1) * idle + urgency_.lead_time(job);
    return {job, ready, urgency, PerTime(urgency, time)};
  }

  Totals With(const Waiting& each) const {
    Totals totals = batch_;
    totals.load.Include(instance_, opening_.stage, each.job);
    totals.ready = std::max(totals.ready, each.ready);
    totals.urgency += each.urgency;
    // A limit that is lost already is no reason to refuse a mate.
    const double last_start = urgency_.last_start(each.job);
    totals.last_start = std::min(totals.last_start, std::max(last_start, each.ready));
    totals.fill = static_cast<double>(totals.load.size) / static_cast<double>(capacity_);
    return totals;
  }

  // Refuses most jobs without timing the batch: those too large, and those too long in coming.
  bool MayPay(const Waiting& each, double index) const {
    return batch_.load.size + urgency_.size(each.job) <= capacity_ &&
           PerTime(batch_.urgency + each.urgency,
                   each.ready - now_ + batch_.load.time * time_factor_) >= index;
  }

  bool Fits(int job, const BatchLoad& load) const {
    return MayRun(instance_, opening_.stage, opening_.machine, {&job, 1}, load) &&
           (!other_stage_ || other_stage_->Admits(job));
  }

  void KeepTogether(int job) {
    if (other_stage_) {
      other_stage_->Add(job);
    } else if (!instance_.rebatching && instance_.stage_count > 1) {
      other_stage_.emplace(instance_, 1 - opening_.stage, job);
    }
  }

  Forecast Run(const Totals& batch) const {
    return ForecastAt(draft_, opening_, batch.load, batch.ready);
  }

  double Index(const Totals& batch) const {
    const Forecast run = Run(batch);
    const double setup_cost = instance_.objective.setup_cost * run.preparation.setup.cost;
    const double idle = std::max(0.0, run.opening.start - run.preparation.time - now_);
    const double time = run.end - now_ - idle + rule_.idle_weight * idle +
                        setup_cost * urgency_.time_per_cost(opening_.stage) +
                        kOverrunWeight * std::max(0.0, batch.ready - batch.last_start);
    const double fill = rule_.fill_power > 0 ? std::pow(batch.fill, rule_.fill_power) : 1;
    return PerTime(batch.urgency * fill, time);
  }

  // Steps may take no time.
  double PerTime(double urgency, double time) const {
    const double index = urgency / (time + 1e-6 * urgency_.mean_time(opening_.stage));
    return std::isnan(index) ? 0 : index;
  }

  const Draft& draft_;
  const Instance& instance_;
  const Urgency& urgency_;
  const DispatchRule& rule_;
  const Opening opening_;
  const double now_;
  const double time_factor_;
  const double route_start_;
  const int64_t capacity_;
  Totals batch_;
  std::optional<GrowingBatch> other_stage_;  // If the batch must keep its members there.
};

}  // namespace

std::optional<BatchChoice> ChooseBatch(const Draft& draft, const Backlog& backlog,
                                       const Urgency& urgency, const DispatchRule& rule, int stage,
                                       int machine) {
  const Opening opening = draft.EndOf(stage, machine);
  const double now = std::max(0.0, draft.FreeTime(stage, machine));
  std::optional<BatchChoice> best;
  for (const int job : backlog.FirstOfFamilies(stage, machine, kFamiliesCompared)) {
    BatchFormer former(draft, urgency, rule, opening, now, job);
    const JobList* started = backlog.StartedBatchOf(job);
    BatchChoice choice =
        started != nullptr ? former.Whole(*started) : former.Fill(backlog.Mates(job, machine));
    if (!best || choice.index > best->index) best = std::move(choice);
  }
  return best;
}

}  // namespace fabsched::drafting
