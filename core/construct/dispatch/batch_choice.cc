#include "core/construct/dispatch/batch_choice.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "core/construct/growing_batch.h"

namespace fabsched {
namespace {

// Of the time by which waiting for a mate would take a job past its limit.
constexpr double kOverrunWeight = 100;

// What a step's own time for this machine exceeds its least by counts so many times more.
constexpr double kSlownessWeight = 2;

constexpr int kEffortPerMate = 60;

// The first start of the lead step that the leg's other stages allow: the earlier ones must have
// had time for it, and the next must be free within its queue-time limit.
double StartThatLegAllows(const Vacancy& vacancy, const Leg& leg) {
  const Instance& instance = vacancy.solution.instance();
  const auto first_free = [&](const StepData& step) {
    const FreeMachines& machines = vacancy.booker.open_machines(step.stage);
    vacancy.solution.AddEffort(kEffortPerMate);
    return machines.time(
        machines.First([&](int machine) { return step.machines.Has(machine); }, 1).front());
  };
  double start = -kNever;
  for (int step = leg.first; step < leg.lead; ++step) {
    const StepData& data = instance.steps[step];
    start = std::max(start, first_free(data)) + data.time + instance.steps[step + 1].delay;
  }
  for (const Limit& limit : instance.limits.From(leg.lead)) {
    start = std::max(start, first_free(instance.steps[limit.to]) - limit.hold_wait -
                                instance.steps[leg.lead].time);
  }
  return start;
}

// A batch that is a little too large for another slow stage would leave a nearly empty one there.
int64_t UsefulCapacity(const Vacancy& vacancy, const Leg& leg) {
  const Instance& instance = vacancy.solution.instance();
  const StepData& lead = instance.steps[leg.lead];
  const int64_t capacity = CapacityFor(instance, lead.stage, vacancy.machine, lead.family);
  int64_t useful = capacity;
  for (int index = leg.first; index <= leg.last; ++index) {
    const StepData& step = instance.steps[index];
    const int64_t other = std::min(instance.stage_capacity[step.stage],
                                   instance.stages[step.stage].family_capacity[step.family]);
    if (instance.KeepsBatches() || (2 * other > capacity && 3 * step.time > lead.time)) {
      useful = std::min(useful, other);
    }
  }
  // If the rest of the family needs one more batch, that must not be short.
  const int64_t least = instance.stages[lead.stage].family_min_size[lead.family];
  const int64_t left = vacancy.size_left[lead.family];
  if (left > capacity && left >= 2 * least) useful = std::min(useful, left - least);
  if (left <= capacity && left < 2 * least) useful = capacity;
  return std::min(capacity, std::max(useful, least));
}

class BatchFormer {
 public:
  BatchFormer(const Vacancy& vacancy, int first_leg)
      : vacancy_(vacancy),
        solution_(vacancy.solution),
        instance_(solution_.instance()),
        urgency_(vacancy.urgency),
        state_(StateAtEnd(solution_, vacancy.stage, vacancy.machine)),
        now_(std::max(0.0, state_.free)),
        time_factor_(instance_.machines[vacancy.stage][vacancy.machine].time_factor),
        first_start_(std::max(now_, StartThatLegAllows(vacancy, vacancy.legs[first_leg]))),
        capacity_(UsefulCapacity(vacancy, vacancy.legs[first_leg])) {}

  BatchChoice Fill(std::span<const int> mates) {
    std::vector<Waiting> waiting;
    waiting.reserve(mates.size());
    const int family = instance_.steps[urgency_.outlook(mates.front()).step].family;
    const bool may_be_short = instance_.stages[vacancy_.stage].family_min_size[family] > 0;
    for (const int leg : mates) {
      if (may_be_short || !IsFar(leg)) waiting.push_back(Describe(leg));
    }
    std::ranges::sort(waiting, {}, [](const Waiting& each) {
      return std::tuple(each.is_far, -each.index, each.leg);
    });
    solution_.AddEffort(kEffortPerMate * std::ssize(mates));

    BatchChoice choice;
    if (waiting.empty() || waiting.front().is_far) return choice;
    for (const Waiting& each : waiting) {
      if (!choice.legs.empty() && !MayPay(each, choice.index)) continue;
      const Totals larger = With(each);
      if (!choice.legs.empty() && !Fits(each.leg, larger.load)) continue;
      const Forecast run = Forecast::Of(instance_, vacancy_.stage, vacancy_.machine, state_,
                                        larger.load, larger.ready);
      const double index = Index(larger, run);
      if (!choice.legs.empty() && index < choice.index && !Strands(batch_.load, run.start))
        continue;
      KeepTogether(each.leg);
      batch_ = larger;
      choice.legs.push_back(each.leg);
      choice.run = run;
      choice.index = index;
    }
    choice.ready = batch_.ready;
    return choice;
  }

 private:
  struct Waiting {
    int leg;
    bool is_far;
    double ready;
    double urgency;
    double index;  // Were it to run alone.
  };

  struct Totals {
    BatchLoad load;
    double ready = -kNever;
    double urgency = 0;
    double last_start = kNever;
    double least_duration = 0;
  };

  bool IsFar(int leg) const {
    return urgency_.outlook(leg).arrival > std::max(vacancy_.horizon, first_start_);
  }

  Waiting Describe(int leg) const {
    const Urgency::Outlook& outlook = urgency_.outlook(leg);
    const double ready = std::max(first_start_, outlook.arrival);
    const double urgency = urgency_.At(leg, ready);
    const double time = ready - now_ + (vacancy_.rule.idle_weight - 1) * (ready - first_start_);
    return {leg, IsFar(leg), ready, urgency, PerTime(urgency, time + outlook.time)};
  }

  Totals With(const Waiting& each) const {
    const Urgency::Outlook& outlook = urgency_.outlook(each.leg);
    Totals totals = batch_;
    for (const int step : solution_.steps(solution_.BatchOf(outlook.step))) {
      totals.load.Include(instance_.steps[step], vacancy_.machine);
      totals.least_duration = std::max(totals.least_duration, instance_.steps[step].least_duration);
    }
    totals.ready = std::max(totals.ready, each.ready);
    totals.urgency += each.urgency;
    // A limit that is lost already is no reason to refuse a mate.
    totals.last_start = std::min(totals.last_start, std::max(outlook.last_start, each.ready));
    return totals;
  }

  // Refuses most legs without timing the batch: those too large, and those too long in coming.
  bool MayPay(const Waiting& each, double index) const {
    if (batch_.load.size + urgency_.outlook(each.leg).size > capacity_) return false;
    if (Strands(batch_.load, each.ready)) return true;
    const double allowed = StartAllowedBySize(instance_.stages[vacancy_.stage], batch_.load);
    return (!each.is_far || each.ready < allowed) &&
           PerTime(batch_.urgency + each.urgency,
                   each.ready - now_ + batch_.load.time * time_factor_) >= index;
  }

  // Whether a batch that starts then would leave too few of its family to fill another.
  bool Strands(const BatchLoad& load, double start) const {
    const int64_t left = vacancy_.size_left[load.family] - load.size;
    return left > 0 && left < instance_.stages[vacancy_.stage].family_min_size[load.family] &&
           start < load.short_from;
  }

  bool Fits(int leg, const BatchLoad& load) const {
    return MayRun(instance_, vacancy_.stage, vacancy_.machine, load) &&
           (!twin_ || twin_->Admits(OtherStep(leg)));
  }

  void KeepTogether(int leg) {
    if (twin_) {
      twin_->Add(OtherStep(leg));
    } else if (instance_.KeepsBatches()) {
      twin_.emplace(instance_, OtherStep(leg));
    }
  }

  int OtherStep(int index) const {
    const Leg& leg = vacancy_.legs[index];
    return leg.lead == leg.first ? leg.last : leg.first;
  }

  double Index(const Totals& batch, const Forecast& run) const {
    const DispatchRule& rule = vacancy_.rule;
    const double setup_cost = instance_.objective.setup_cost * run.preparation.setup.cost;
    const double idle = std::max(0.0, run.start - run.preparation.time - now_);
    const double time = run.end - now_ - idle + rule.idle_weight * idle +
                        kSlownessWeight * std::max(0.0, batch.load.time - batch.least_duration) +

                        setup_cost * urgency_.time_per_cost(vacancy_.stage) +
                        kOverrunWeight * std::max(0.0, batch.ready - batch.last_start);
    const double fill =
        std::min(1.0, static_cast<double>(batch.load.size) / static_cast<double>(capacity_));
    return PerTime(batch.urgency *
                       (rule.fill_power == 0.5 ? std::sqrt(fill) : std::pow(fill, rule.fill_power)),
                   time);
  }

  // Steps may take no time.
  double PerTime(double urgency, double time) const {
    const double index = urgency / (time + 1e-6 * urgency_.usual_time(vacancy_.stage));
    return std::isnan(index) ? 0 : index;
  }

  const Vacancy& vacancy_;
  Solution& solution_;
  const Instance& instance_;
  const Urgency& urgency_;
  const MachineState state_;
  const double now_;
  const double time_factor_;
  const double first_start_;
  const int64_t capacity_;
  Totals batch_;
  std::optional<GrowingBatch> twin_;  // If the batch must keep its members at another stage.
};

}  // namespace

BatchChoice FormBatch(const Vacancy& vacancy, std::span<const int> mates) {
  return BatchFormer(vacancy, mates.front()).Fill(mates);
}

}  // namespace fabsched
