#include "core/bound/lagrangian/price_search.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace fabsched {
namespace {

// A stride is a part of each price's scale.
constexpr double kFirstStride = 0.2;
constexpr double kRoundsToHalve = 20;
constexpr double kRentScale = 0.08;  // Many steps answer to a rent at once, so it moves slowly.

// The weights of the newest value in two running means.
constexpr double kWeightInDirection = 0.25;
constexpr double kDriftOfStart = 0.1;

// Makes each piece steeper by `stride` for each count of `excess` after it, but never lets it fall.
// The counts add up to 0.
void Steepen(Curve& curve, const Curve& excess, double stride) {
  double later = 0;
  double old = curve[0];
  for (int knot = 1; knot <= Curve::kPieces; ++knot) {
    later -= excess[knot - 1];
    const double rise = curve[knot] - old;
    old = curve[knot];
    curve[knot] = curve[knot - 1] + std::max(0.0, rise + stride * later);
  }
}

Curve UptimeOf(const Instance& instance, const Pool& pool, double horizon) {
  Curve uptime(horizon);
  for (const int index : pool.machines) {
    const Machine& machine = instance.machines[pool.stage][index];
    uptime.Count(machine.available_time, -1);
    uptime.Count(horizon, 1);
    for (const Downtime& downtime : machine.downtimes) {
      uptime.Count(std::max(downtime.start_time, machine.available_time), 1);
      uptime.Count(std::max(downtime.end_time, machine.available_time), -1);
    }
  }
  return uptime;
}

}  // namespace

PriceSearch::PriceSearch(const JobsAlone& alone, const std::vector<Pool>& pools, const Guide& guide)
    : alone_(alone),
      guide_(guide),
      prices_{.horizon = guide.horizon,
              .last_step = std::vector<int>(alone.instance().jobs.size()),
              .of_step = std::vector<double>(alone.steps().size()),
              .of_pool = std::vector(pools.size(), Curve(guide.horizon))},
      mean_(prices_),
      steps_(alone.steps().size()) {
  const size_t link_count = alone.steps().size() - alone.instance().jobs.size();
  prices_.of_link.reserve(link_count);
  mean_.of_link.reserve(link_count);
  links_.reserve(link_count);
  // A price pays partly for the step's own delay, and partly for that of the others in its pool.
  std::vector<double> weights(alone.instance().jobs.size());
  for (int job = 0; job < std::ssize(weights); ++job) weights[job] = std::sqrt(Urgency(job));
  for (int index = 0; const Pool& pool : pools) {
    double volume = 0;
    double weight = 0;
    for (const LeastStep& step : pool.steps) {
      volume += step.share * step.duration;
      weight += weights[step.job];
    }
    const double cost = guide.pool_costs[index];
    for (const LeastStep& step : pool.steps) {
      steps_[step.index] = {index, weight > 0 ? cost * (weights[step.job] / weight) : 0,
                            guide.starts[step.index]};
    }
    const double piece = guide.horizon / Curve::kPieces;
    rents_.push_back(
        {kRentScale * cost * (piece / std::max(volume, piece)) / std::ssize(pool.machines),
         UptimeOf(alone.instance(), pool, guide.horizon), Curve(guide.horizon)});
    ++index;
  }
}

// What it costs to delay the job by half the horizon.
double PriceSearch::Urgency(int job) const {
  const Route& route = alone_.instance().routes[job];
  double cost = alone_.DelayCost(job, alone_.end(job) + guide_.horizon / 2);
  for (int step = route.first_step; step <= route.last_step; ++step) {
    cost += alone_.LateStartCost(step, alone_.steps()[step].head + guide_.horizon / 2);
  }
  return cost;
}

double PriceSearch::Stride() const { return kFirstStride / (1 + rounds_ / kRoundsToHalve); }

// The mean weighs a round by about the fourth power of its number.
double PriceSearch::WeightInMean() const { return 5.0 / (rounds_ + 5); }

// Fluid steps after the last on a path are left out: a chain of curves would blur the job's due
// time by more than they add. At first, the steps on paths have equal parts of its delay cost.
void PriceSearch::AddLinks(int job) {
  const Route& route = alone_.instance().routes[job];
  int last = route.last_step;
  double on_paths = 0;
  for (int step = route.first_step; step <= route.last_step; ++step) {
    on_paths += !IsFluid(step);
    if (!IsFluid(step) || (on_paths > 0 && alone_.HasPricedStart(step))) last = step;
  }
  prices_.last_step[job] = mean_.last_step[job] = last;

  const Curve zero(guide_.horizon);
  const double scale = Urgency(job) / Curve::kPieces;
  for (int step = route.first_step, passed = 0; step < route.last_step; ++step) {
    passed += !IsFluid(step);
    const LeastStep& next = alone_.steps()[step + 1];
    Curve& link = prices_.of_link.emplace_back(zero);
    for (int knot = 0; knot <= Curve::kPieces && passed > 0 && step < last; ++knot) {
      const double end = std::min(link.TimeOf(knot) + next.duration + next.tail, guide_.horizon);
      link[knot] = passed / on_paths * alone_.DelayCost(job, end);
    }
    mean_.of_link.push_back(zero);
    links_.push_back({scale, zero, zero});
  }
}

void PriceSearch::SetPrices(int job) {
  if (rounds_ == 0) AddLinks(job);
  const int first = alone_.instance().routes[job].first_step;
  const int last = prices_.last_step[job];
  const double weight = WeightInMean();
  for (int index = first; index <= last; ++index) {
    const LeastStep& step = alone_.steps()[index];
    if (!IsFluid(index)) {
      const StepCost cost(alone_, prices_, step);
      const double price = cost.At(steps_[index].usual_start) + steps_[index].surplus;
      prices_.of_step[index] = std::min(std::max(price, cost.Floor()), cost.Ceiling());
      mean_.of_step[index] += weight * (prices_.of_step[index] - mean_.of_step[index]);
    }
    if (index == last) break;
    if (IsFluid(index)) DeriveLink(step);
    const int link = Multipliers::LinkAfter(step);
    mean_.of_link[link].Mix(1 - weight, weight, prices_.of_link[link]);
  }
}

// The best link after a fluid step needs no search: it is what the job saves up to there by having
// the next step ready later.
void PriceSearch::DeriveLink(const LeastStep& step) {
  const StepCost cost(alone_, prices_, step);
  const Curve& rent = prices_.of_pool[steps_[step.index].pool];
  const auto choose = [&](double start) {
    return StepCost::Choice{cost.OfStart(start, start) + cost.Rent(rent, start), start};
  };
  Curve& link = prices_.of_link[Multipliers::LinkAfter(step)];
  Curve& choice = links_[Multipliers::LinkAfter(step)].choice;
  const double lag = step.duration + alone_.instance().steps[step.index + 1].delay;
  const int first = link.PieceAt(step.head + lag) + 1;
  const StepCost::Choice at_head = choose(step.head);
  StepCost::Choice best = at_head;
  for (int knot = first; knot <= Curve::kPieces; ++knot) {
    // The last knot stands for all later times too.
    const double start = link.TimeOf(knot) - (knot < Curve::kPieces ? lag : 0);
    const StepCost::Choice own = choose(std::max(step.head, start));
    if (own.cost < best.cost) best = own;
    link[knot] = at_head.cost - best.cost;
    choice[knot] = best.start;
  }
  // The piece in which it can first be ready passes through 0 at that time.
  const double part = (link.TimeOf(first) - lag - step.head) / link.TimeOf(1);
  const double before = link[first] * (1 - 1 / std::clamp(part, 0.1, 1.0));
  for (int knot = 0; knot < first; ++knot) {
    link[knot] = before;
    choice[knot] = step.head;
  }
}

// Counts a run of the step against its links, or its pool's rent.
void PriceSearch::Run(const LeastStep& step, double start, double end, double times) {
  const Instance& instance = alone_.instance();
  const int link = Multipliers::LinkAfter(step);
  if (!instance.steps[step.index].is_first) links_[link - 1].excess.Count(start, -times);
  if (IsFluid(step.index)) {
    Curve& excess = rents_[steps_[step.index].pool].excess;
    excess.Count(start, -times * step.share);
    excess.Count(end, times * step.share);
  } else if (step.index < prices_.last_step[step.job]) {
    links_[link].excess.Count(end + instance.steps[step.index + 1].delay, times);
  }
}

void PriceSearch::Record(const Pool& pool, const std::vector<Booking>& bookings) {
  for (const Booking& booking : bookings) {
    const LeastStep& step = pool.steps[booking.step];
    StepState& state = steps_[step.index];
    state.runs += booking.part;
    state.usual_start += kDriftOfStart * booking.part * (booking.start - state.usual_start);
    Run(step, booking.start, booking.end, booking.part);
  }
}

// What a step lacks of one run counts as run at its usual time, or at the horizon if that is as
// cheap.
void PriceSearch::AdjustPrice(const LeastStep& step) {
  const StepCost cost(alone_, prices_, step);
  StepState& state = steps_[step.index];
  const double price = prices_.of_step[step.index];
  const double lack = 1 - std::exchange(state.runs, 0);
  const double start = lack > 0 && price >= cost.Ceiling() ? guide_.horizon : state.usual_start;
  Run(step, start, start + step.duration, lack);
  // At first, all machines may run one step many times over, which says little about how far its
  // price is out. The limit is biased, so it widens.
  const double most_extra_runs = 3 + rounds_ / 10.0;
  state.direction += kWeightInDirection * (std::max(lack, -most_extra_runs) - state.direction);
  state.surplus = price - cost.At(state.usual_start) + Stride() * state.scale * state.direction;
}

// Backwards, since a fluid step runs whenever the next one needs it to.
void PriceSearch::Adjust(int job) {
  const int first = alone_.instance().routes[job].first_step;
  const int last = prices_.last_step[job];
  for (int index = last; index >= first; --index) {
    const LeastStep& step = alone_.steps()[index];
    const auto run_at = [&](double start, double times) {
      Run(step, start, start + step.duration, times);
    };
    if (!IsFluid(index)) {
      AdjustPrice(step);
    } else if (index == last) {
      run_at(StepCost(alone_, prices_, step).Cheapest(prices_.of_pool[pool_of(index)]).start, 1);
    }
    if (index == last) continue;
    LinkState& link = links_[Multipliers::LinkAfter(step)];
    if (IsFluid(index)) {
      for (int knot = 0; knot <= Curve::kPieces; ++knot) {
        if (link.excess[knot] != 0) run_at(link.choice[knot], -link.excess[knot]);
      }
    } else {
      Steepen(prices_.of_link[Multipliers::LinkAfter(step)], link.excess, Stride() * link.scale);
    }
    link.excess = Curve(guide_.horizon);
  }
}

void PriceSearch::EndRound() {
  const double weight = WeightInMean();
  for (int pool = 0; pool < std::ssize(rents_); ++pool) {
    if (!guide_.is_fluid[pool]) continue;
    mean_.of_pool[pool].Mix(1 - weight, weight, prices_.of_pool[pool]);
    Curve excess = std::exchange(rents_[pool].excess, Curve(guide_.horizon));
    excess.Mix(1, -1, uptime(pool));
    Steepen(prices_.of_pool[pool], excess, Stride() * rents_[pool].scale);
  }
  ++rounds_;
}

}  // namespace fabsched
