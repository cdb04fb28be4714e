#include "core/construct/repair/insertion_prices.h"

#include <algorithm>
#include <ranges>

namespace fabsched::drafting {
namespace {

// Before their lead stage jobs mostly have slack, which takes up the rest of a delay.
constexpr double kShareFeltUpstream = 0.1;

// Multiples of the price of a delay.
constexpr double kOverrunMultiple = 1e3;
constexpr double kTieBreakMultiple = 1e-4;

}  // namespace

InsertionPrices::InsertionPrices(const Draft& draft, const Urgency& urgency)
    : draft_(draft),
      instance_(draft.instance()),
      urgency_(urgency),
      queues_(draft.booking_count()) {
  std::array<double, kMaxLineStages> loads = {};
  std::array<double, kMaxLineStages> mean_urgency = {};
  for (int stage = 0; stage < instance_.stage_count; ++stage) {
    int count = 0;
    for (const auto& [free, machine] : draft.by_free_time(stage)) {
      for (const int id : draft.sequence(stage, machine) | std::views::reverse) {
        Survey(id);
        mean_duration_[stage] += draft.booking(id).duration;
        mean_urgency[stage] += queues_[id].urgency;
        makespan_ = std::max(makespan_, free);
        ++count;
      }
    }
    loads[stage] = mean_duration_[stage] / instance_.machine_count(stage);
    mean_duration_[stage] /= std::max(count, 1);
    mean_urgency[stage] /= std::max(count, 1);
  }
  for (int stage = 0; stage < instance_.stage_count; ++stage) {
    // The busier a stage, the more of its time shows in the makespan.
    const double pressure = loads[stage] > 0 ? loads[stage] / std::ranges::max(loads) : 1;
    time_price_[stage] =
        instance_.objective.makespan * pressure * pressure / instance_.machine_count(stage);
    delay_price_ =
        std::max({delay_price_, urgency.typical(), mean_urgency[stage] + time_price_[stage]});
  }
}

void InsertionPrices::Survey(int id) {
  const Booking& booking = draft_.booking(id);
  Queue queue = QueueFrom(booking.next);
  for (const int job : booking.jobs) {
    const int lead = urgency_.lead_stage(job);
    queue.urgency +=
        (booking.stage < lead ? kShareFeltUpstream : 1) * urgency_.OfWaiting(job, booking.start);
  }
  const int wear = booking.preparation.wear;
  const double growth = Wear(wear + 1, booking.load.rate) / Wear(wear, booking.load.rate) - 1;
  queue.wear = booking.preparation.cleans ? 0 : queue.wear + booking.duration * growth;
  queues_[id] = queue;
}

void InsertionPrices::CatchUp() {
  const int known = static_cast<int>(queues_.size());
  queues_.resize(draft_.booking_count());
  for (int id = known; id < draft_.booking_count(); ++id) Survey(id);
}

double InsertionPrices::OfNewBatch(const Forecast& forecast, const BatchLoad& load) const {
  const Opening& opening = forecast.opening;
  const int stage = opening.stage;
  const std::vector<int>& ids = draft_.sequence(stage, opening.machine);
  double setup_cost = forecast.preparation.setup.cost;
  double delay = 0;
  Queue queue;
  if (opening.index < std::ssize(ids)) {
    const Booking& next = draft_.booking(ids[opening.index]);
    const Preparation preparation = PreparationAfter(instance_, forecast, load, next);
    setup_cost += preparation.setup.cost - next.preparation.setup.cost;
    delay = std::max(0.0, forecast.end + preparation.time - next.start);
    queue = queues_[ids[opening.index]];
  }
  const double duration = forecast.end - opening.start;
  const double idle = std::max(0.0, delay - forecast.preparation.time - duration);
  const double busy = forecast.preparation.time + duration + queue.wear;
  const Objective& weights = instance_.objective;
  return time_price_[stage] * busy + OfIdleTime(stage, idle) +
         queue.urgency * (delay + queue.wear / 2) + weights.machine_time * (duration + queue.wear) +
         weights.setup_cost * setup_cost + kTieBreakMultiple * delay_price_ * busy;
}

double InsertionPrices::OfGrowth(int id, double start, double duration) const {
  const Booking& booking = draft_.booking(id);
  const double idle = start - booking.start;
  const double growth = duration - booking.duration;
  return (time_price_[booking.stage] + instance_.objective.machine_time) * growth +
         OfIdleTime(booking.stage, idle) + queues_[id].urgency * (idle + growth);
}

// Even a stage with time to spare starves the others while it waits.
double InsertionPrices::OfIdleTime(int stage, double time) const {
  return instance_.objective.makespan * time / instance_.machine_count(stage);
}

double InsertionPrices::OfTypicalBatch(int stage, double time) const {
  return (time_price_[stage] + instance_.objective.machine_time) *
         std::max(mean_duration_[stage], time);
}

double InsertionPrices::OfRunning(int stage, std::span<const int> jobs, const Window& window,
                                  double start, double end) const {
  double price = kTieBreakMultiple * delay_price_ * std::max(end, window.needed);
  if (window.needed > -kNever) price += delay_price_ * std::max(0.0, end - window.needed);
  double overrun = 0;
  double last_end = 0;
  for (const int job : jobs) {
    const Route& route = instance_.routes[job];
    const GridStep& step = instance_.step(stage, job);
    const double job_end = std::max(end, window.needed) + TimeAfter(instance_, stage, job);
    const JobTerms terms = JobTerms::Of(instance_, route, job_end);
    price += terms.Cost(instance_.objective);
    overrun += terms.overrun;
    last_end = std::max(last_end, job_end);
    if (step.previous_stage == kNoStage) {
      overrun += WaitOverrun(instance_, step.max_wait, route.release, start);
    } else if (const int last = draft_.BookingOf(step.previous_stage, job);
               last != kUnbooked && last < std::ssize(queues_)) {
      // Its last step would have to be held back by this much.
      const double hold = WaitOverrun(instance_, step.max_wait, draft_.booking(last).end(), start);
      price += (time_price_[step.previous_stage] + queues_[last].urgency) * hold;
    }
  }
  return price + kOverrunMultiple * delay_price_ * overrun +
         time_price_[stage] * std::max(0.0, last_end - makespan_);
}

}  // namespace fabsched::drafting
