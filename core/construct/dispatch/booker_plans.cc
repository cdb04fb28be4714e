// The plan on paper: forwards to find each batch an opening, then backwards along the limits, until
// the two agree.
#include <algorithm>

#include "core/construct/dispatch/booker.h"

namespace fabsched {
namespace {

constexpr int kMostRounds = 16;
constexpr int kBatchesPassed = 6;  // On each machine, in search of a gap.
constexpr int kEffortPerForecast = 60;

}  // namespace

Booker::Fit Booker::Plan(Reach reach) {
  const double floor = reach == Reach::kIdle ? 2 * solution_.LatestEnd() : -kNever;
  for (Group& group : groups_) {
    if (group.offset == 0) group.opening.run.start = group.opening.run.end = lead_->start;
  }
  LookBack();
  const int64_t effort_limit = solution_.effort() + kEffortPerSlice;
  double last_excess = kNever;
  for (int round = 0; round < kMostRounds && solution_.effort() < effort_limit; ++round) {
    const bool is_placed = std::ranges::all_of(groups_, [&](Group& group) {
      return Place(group, reach, floor,
                   /*keeps_lead=*/round == 0 && reach != Reach::kIdle);
    });
    for (const auto& [head, state] : ends_) {
      Open(solution_.links(head).stage, solution_.links(head).machine);
    }
    ends_.clear();
    taken_.clear();
    if (!is_placed) return Fit::kNowhere;
    const double excess = LookBack();
    if (excess == 0) return Fit::kExactly;
    // The batches are in each other's way, and have only moved on together.
    if (std::abs(excess - last_excess) <= 1e-9 * excess) break;
    last_excess = excess;
  }
  return Fit::kWithHolds;
}

// Brings the groups' windows up to date, and returns how much too soon they end in all.
double Booker::LookBack() {
  double excess = 0;
  for (Group& group : groups_) group.needed = group.offset < 0 && lead_ ? kNever : -kNever;
  for (int index = static_cast<int>(groups_.size()) - 1; index >= 0; --index) {
    const Group& group = groups_[index];
    const Forecast& run = group.opening.run;
    const double duration =
        run.end > run.start ? run.end - run.start : instance_.steps[group.steps.front()].time;
    const bool is_planned = run.end > run.start || group.opening.batch != kNoBatch;
    const double late = is_planned ? instance_.Excess(group.earliest_end, run.end) : 0;
    excess += late;
    PassBack(group, std::max(run.start, group.earliest_end - duration), duration);
  }
  return excess;
}

// Tells the groups of the earlier steps that this one starts no sooner than `start`.
void Booker::PassBack(const Group& group, double start, double duration) {
  for (const int step : group.steps) {
    const StepData& data = instance_.steps[step];
    if (group.offset <= 0 && !data.is_first && group_of_[step - 1] != kNoGroup) {
      double& needed = groups_[group_of_[step - 1]].needed;
      needed = std::min(needed, (group.offset == 0 ? start : group.needed - duration) - data.delay);
    }
    for (const Limit& limit : instance_.limits.To(step)) {
      if (limit.from == kNoStep || group_of_[limit.from] == kNoGroup) continue;
      double& earliest_end = groups_[group_of_[limit.from]].earliest_end;
      earliest_end = std::max(earliest_end, start - limit.hold_wait);
    }
  }
}

template <typename Consider>
void Booker::FindGaps(const Group& group, int machine, const BatchLoad& load, double ready,
                      Consider consider) {
  const StageData& rules = instance_.stages[group.stage];
  const BatchId head = solution_.Head(group.stage, machine);
  BatchId next = solution_.links(solution_.LastBefore(head, ready)).next;
  for (int passed = 0; next != head && passed < kBatchesPassed;
       ++passed, next = solution_.links(next).next) {
    if (taken_.contains(next)) continue;
    const BatchLoad& host = solution_.summary(next).load;
    const BatchTimes& times = solution_.times(next);
    const BatchRun& run = solution_.run(next);
    const MachineState before = StateAfter(solution_, solution_.links(next).previous);
    if (!instance_.KeepsBatches() && host.family == load.family && host.time >= load.time &&
        host.rate >= load.rate && host.time <= load.max_time && solution_.Room(next) >= load.size) {
      // A short host may have waited only for these.
      double start = times.start;
      if (start == StartAllowedBySize(rules, host) &&
          host.size + load.size >= rules.family_min_size[load.family]) {
        start = std::max(ready, before.free + run.preparation);
        for (const int step : solution_.steps(next))
          start = std::max(start, solution_.ReadyTime(step));
      }
      const Forecast joined = {.start = start, .end = start + run.duration};
      consider({machine, next, /*joins=*/true, joined}, std::max(joined.end, group.needed));
    }
    if (times.start - std::max(ready, before.free) <
        load.time * instance_.machines[group.stage][machine].time_factor)
      continue;
    solution_.AddEffort(kEffortPerForecast);
    const Forecast own = Forecast::Of(instance_, group.stage, machine, before, load, ready);
    const Preparation after = Prepare(rules, {own.end, own.preparation.wear, load.family},
                                      host.family, solution_.links(next).asks_cleaning);
    if (own.end + after.time <= times.start) {
      consider({machine, next, /*joins=*/false, own}, own.Price(group.needed));
    }
  }
}

// Takes the opening that ends the batch first, and spends least of a machine's time on it.
bool Booker::Place(Group& group, Reach reach, double floor, bool keeps_lead) {
  double ready = floor;
  for (const int step : group.steps) {
    const StepData& data = instance_.steps[step];
    const int earlier = data.is_first ? kNoGroup : group_of_[step - 1];
    ready = std::max({ready, solution_.times(solution_.BatchOf(step)).start,
                      earlier == kNoGroup ? 0 : groups_[earlier].opening.run.end + data.delay});
  }
  const MachineSet& allowed = instance_.steps[group.steps.front()].machines;
  auto machines = open_machines_[group.stage].First([&](int machine) {
    return allowed.Has(machine) &&
           MayRun(instance_, group.stage, machine, LoadOf(instance_, group.steps, machine));
  });
  keeps_lead &= group.offset == 0 && lead_->machine;
  if (keeps_lead && std::ranges::count(machines, lead_->machine) == 0) {
    machines.back() = *lead_->machine;
  }
  std::optional<double> best_price;
  const auto consider = [&](const Opening& opening, double price) {
    if (best_price && price >= *best_price) return;
    group.opening = opening;
    best_price = price;
  };
  for (const int machine : machines) {
    const BatchId head = solution_.Head(group.stage, machine);
    const BatchLoad load = LoadOf(instance_, group.steps, machine);
    const double time = load.time * instance_.machines[group.stage][machine].time_factor;
    const double from = std::max(ready, group.earliest_end - time);
    solution_.AddEffort(kEffortPerForecast + 5 * std::ssize(group.steps));
    if (!keeps_lead || machine == lead_->machine) {
      const auto planned = ends_.find(head);
      const MachineState state =
          planned != ends_.end() ? planned->second : StateAtEnd(solution_, group.stage, machine);
      const Forecast run = Forecast::Of(instance_, group.stage, machine, state, load, from);
      consider({machine, head, /*joins=*/false, run}, run.Price(group.needed));
    }
    if (reach == Reach::kGaps) FindGaps(group, machine, load, from, consider);
  }
  if (!best_price) return false;
  const auto& [machine, batch, joins, run] = group.opening;
  if (solution_.IsHead(batch)) {
    ends_[batch] = {run.end, run.preparation.wear, instance_.steps[group.steps.front()].family};
    open_machines_[group.stage].Set(machine, run.end);
  } else {
    taken_.insert(batch);
  }
  return true;
}

}  // namespace fabsched
