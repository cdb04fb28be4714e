#include "core/construct/dispatch/dispatcher.h"

#include <algorithm>

#include "core/model/pin_order.h"

namespace fabsched {
namespace {

// Many idle machines would otherwise all wait for each batch.
constexpr int kDeferralsPerBatch = 4;
constexpr int kWokenPerLeg = 2;

// A leg takes machines for its later steps ahead of time: by the length of its earlier ones, and as
// much again in the queue. So that the jobs that wait there are not passed over, those machines
// have their turns as far ahead.
constexpr double kAdvancePerStep = 2;

// In usual steps: what another machine must gain to be left a batch.
constexpr double kLeastGain = 1;

constexpr int kStepsTimedAhead = 12;  // See Solution::Park.

constexpr int kEffortPerTurn = 300;

std::vector<double> Advances(const Instance& instance, std::span<const Leg> legs) {
  std::vector<double> advances(instance.stage_count);
  std::vector<int> counts(instance.stage_count);
  for (const Leg& leg : legs) {
    double ahead = 0;
    for (int step = leg.lead + 1; step <= leg.last; ++step) {
      ahead += kAdvancePerStep * instance.steps[step - 1].time;
      const int stage = instance.steps[step].stage;
      advances[stage] += (ahead - advances[stage]) / ++counts[stage];
    }
  }
  return advances;
}

}  // namespace

Dispatcher::Dispatcher(Solution& solution, const DispatchRule& rule)
    : solution_(solution),
      instance_(solution.instance()),
      rule_(rule),
      booker_(solution),
      pins_(OrderPins(instance_, instance_.pins).served),
      turn_times_(solution.head_count(), kNever) {
  std::ranges::reverse(pins_);
  for (BatchId head = 0; head < solution.head_count(); ++head) {
    const BatchLinks& links = solution.links(head);
    if (!solution.links(links.next).is_pinned) booker_.Open(links.stage, links.machine);
  }
}

bool Dispatcher::ServePins() {
  if (booker_.RestoreALimit()) return true;
  if (pins_.empty()) return false;
  ServePin();
  return true;
}

bool Dispatcher::Advance() {
  if (ServePins()) return true;
  if (!backlog_) {
    Begin();
  } else if (!turns_.empty()) {
    const auto [time, head] = turns_.top();
    turns_.pop();
    if (time == turn_times_[head]) TakeTurn(head, time);
  } else {
    return false;
  }
  return true;
}

// Books steps that the next pin waits for. A machine opens once all its pins are served, so that
// nothing goes behind a pin that waits for it.
void Dispatcher::ServePin() {
  const int index = pins_.back();
  const PlannedBatch& pin = instance_.pins[index];
  std::vector<Leg> legs;
  for (const int step : pin.steps) {
    int first = step;
    while (!instance_.steps[first].is_first && !solution_.IsPlaced(first - 1)) --first;
    if (first < step) legs.push_back({first, step, step - 1});
  }
  solution_.AddEffort(kEffortPerTurn + std::ssize(pin.steps));
  if (!legs.empty()) {
    booker_.Book(legs, std::nullopt);
    return;
  }
  pins_.pop_back();
  const BatchId next = solution_.links(solution_.BatchOf(pin.steps.front())).next;
  if (!solution_.links(next).is_pinned) booker_.Open(pin.stage, pin.machine);
}

void Dispatcher::Begin() {
  constexpr int kEffortPerLeg = 400;
  if (!urgency_) {
    legs_ = FindLegs(solution_);
    urgency_.emplace(solution_, legs_, rule_);
    advance_ = Advances(instance_, legs_);
    solution_.AddEffort(kEffortPerLeg * std::ssize(legs_));
    return;
  }
  const int leg_count = static_cast<int>(legs_.size());
  backlog_.emplace(solution_, *urgency_, leg_count);
  solution_.AddEffort(int64_t{kEffortPerLeg} * leg_count);
  for (int stage = 0; stage < instance_.stage_count; ++stage) {
    idle_.emplace_back(instance_.machine_count(stage));
    size_left_.emplace_back(instance_.stages[stage].family_min_size.size());
  }
  for (int leg = 0, last_stop = 0; leg < leg_count; ++leg) {
    const int first = legs_[leg].first;
    CountSizes(legs_[leg], 1);
    if (leg == 0 || instance_.steps[legs_[leg - 1].last].is_last) {
      Admit(leg);
      last_stop = first;
    } else if (first - last_stop >= kStepsTimedAhead) {
      solution_.Park(last_stop = first, true);
    }
  }
  solution_.Commit();
  for (BatchId head = 0; head < solution_.head_count(); ++head) {
    GiveTurn(head, solution_.times(solution_.links(head).previous).end);
  }
  deferrals_left_ = int64_t{kDeferralsPerBatch} * solution_.head_count();
}

// The leg's job has been booked up to it.
void Dispatcher::Admit(int leg) {
  if (solution_.IsParked(legs_[leg].first)) {
    solution_.Park(legs_[leg].first, false);
    solution_.Settle();
    solution_.Commit();
  }
  const StepData& lead = instance_.steps[legs_[leg].lead];
  const double arrival = solution_.times(solution_.BatchOf(legs_[leg].lead)).start;
  urgency_->SetArrival(leg, arrival);
  backlog_->Add(leg);
  const double time = arrival - rule_.commit_ahead * urgency_->usual_time(lead.stage);
  const auto would_miss_it = [&](int machine) {
    return lead.machines.Has(machine) &&
           turn_times_[solution_.Head(lead.stage, machine)] > time - advance_[lead.stage];
  };
  for (const int machine : idle_[lead.stage].First(would_miss_it, kWokenPerLeg)) {
    GiveTurn(solution_.Head(lead.stage, machine), time);
  }
}

void Dispatcher::CountSizes(const Leg& leg, int sign) {
  for (int step = leg.first; step <= leg.last; ++step) {
    const StepData& data = instance_.steps[step];
    size_left_[data.stage][data.family] += int64_t{sign} * data.size;
  }
}

void Dispatcher::GiveTurn(BatchId head, double time) {
  turn_times_[head] = time - advance_[solution_.links(head).stage];
  turns_.push({turn_times_[head], head});
}

void Dispatcher::TakeTurn(BatchId head, double turn) {
  const int stage = solution_.links(head).stage;
  const int machine = solution_.links(head).machine;
  const double free = StateAtEnd(solution_, stage, machine).free;
  const auto is_ahead = [&](double time) { return time - advance_[stage] > turn; };
  solution_.AddEffort(kEffortPerTurn);
  idle_[stage].Set(machine, kNever);
  booker_.Open(stage, machine);
  if (is_ahead(free)) {
    GiveTurn(head, free);
    return;
  }

  const Backlog::Sight sight = backlog_->SightOf(stage, machine, std::max(free, turn));
  const Vacancy vacancy = {solution_,
                           legs_,
                           *urgency_,
                           booker_,
                           rule_,
                           stage,
                           machine,
                           rule_.waits_long ? kNever : sight.horizon,
                           size_left_[stage]};
  BatchChoice choice;
  for (const auto& [first, arrival] : sight.families) {
    if (arrival > vacancy.horizon) continue;
    BatchChoice other = FormBatch(vacancy, backlog_->Mates(first, machine));
    if (choice.legs.empty() || (!other.legs.empty() && other.index > choice.index)) {
      choice = std::move(other);
    }
  }
  if (choice.legs.empty() && !sight.families.empty()) {
    Vacancy patient = vacancy;
    patient.horizon = kNever;
    choice = FormBatch(patient, backlog_->Mates(sight.families.front().first_leg, machine));
  }
  if (choice.legs.empty()) {
    idle_[stage].Set(machine, free);
    turn_times_[head] = kNever;
    return;
  }

  // A batch far ahead can wait for a later turn, and may find mates or a better machine meanwhile.
  const int best = BestMachine(vacancy, choice, sight.queue_time);
  const double start = best == machine
                           ? choice.run.start
                           : std::max(choice.ready, StateAtEnd(solution_, stage, best).free);
  const double later = start - rule_.commit_ahead * urgency_->usual_time(stage);
  if (is_ahead(later) && deferrals_left_ > 0) {
    --deferrals_left_;
    idle_[stage].Set(machine, free);
    GiveTurn(head, later);
    return;
  }

  std::vector<Leg> legs;
  legs.reserve(choice.legs.size());
  for (const int leg : choice.legs) legs.push_back(legs_[leg]);
  choice.legs.resize(booker_.Book(legs, Booker::Lead{best, start}));
  for (const int leg : choice.legs) {
    backlog_->Remove(leg);
    CountSizes(legs_[leg], -1);
    if (!instance_.steps[legs_[leg].last].is_last) Admit(leg + 1);
  }
  deferrals_left_ += kDeferralsPerBatch;
  turns_.push({turn, head});
}

// A machine leaves its choice to one that would end it sooner, unless the queue has work for both.
int Dispatcher::BestMachine(const Vacancy& vacancy, const BatchChoice& choice,
                            double queue_time) const {
  StepList steps;
  for (const int leg : choice.legs) {
    for (const int step : solution_.steps(solution_.BatchOf(legs_[leg].lead)))
      steps.push_back(step);
  }
  const MachineSet& allowed = instance_.steps[steps.front()].machines;
  int best = vacancy.machine;
  double best_price =
      choice.run.Price() - queue_time - kLeastGain * urgency_->usual_time(vacancy.stage);
  for (const int machine : booker_.open_machines(vacancy.stage).First([&](int machine) {
         return allowed.Has(machine) && machine != vacancy.machine;
       })) {
    const BatchLoad load = LoadOf(instance_, steps, machine);
    if (!MayRun(instance_, vacancy.stage, machine, load)) continue;
    const MachineState state = StateAtEnd(solution_, vacancy.stage, machine);
    const double price =
        Forecast::Of(instance_, vacancy.stage, machine, state, load, choice.ready).Price();
    if (price < best_price) {
      best = machine;
      best_price = price;
    }
  }
  return best;
}

}  // namespace fabsched
