#include "core/solution/insertion.h"

#include <algorithm>
#include <optional>

namespace fabsched {
namespace {

constexpr int kEffortPerOpening = 25;
constexpr int kEffortPerPricedStep = 6;
// A delay is followed this far down a machine.
constexpr int kMostPushed = 6;

bool HasPlacedSuccessor(const Solution& solution, int step) {
  const Instance& instance = solution.instance();
  while (!instance.steps[step].is_last) {
    if (solution.IsPlaced(++step)) return true;
  }
  return false;
}

BatchLoad LoadWith(const Solution& solution, BatchId id, int machine, BatchLoad load) {
  for (const int step : solution.steps(id)) load.Include(solution.instance().steps[step], machine);
  return load;
}

// From `time` on, of a batch with this load that takes in the floating one, on the machine of
// `place`.
double FirstStart(const Solution& solution, BatchId floating, const BatchLinks& place, double time,
                  const BatchLoad& load, double preparation, double duration) {
  const Instance& instance = solution.instance();
  time = std::max({time, solution.times(floating).start,
                   StartAllowedBySize(instance.stages[place.stage], load)});
  return ClearOfDowntimes(instance, instance.machines[place.stage][place.machine], time,
                          preparation, duration);
}

}  // namespace

void RemoveRoute(Solution& solution, int job) {
  const Route& route = solution.instance().routes[job];
  for (int step = route.first_step; step <= route.last_step; ++step) {
    const BatchLinks& links = solution.links(solution.BatchOf(step));
    if (!links.is_sealed) {
      solution.Float(step);
    } else if (!links.is_pinned) {
      solution.Lift(solution.BatchOf(step));
    }
  }
}

// What it would cost the batch's own jobs to run then, beyond what it costs now.
double Inserter::PriceOfRun(BatchId id, double start, double end, const Prices& prices) const {
  const Instance& instance = solution_.instance();
  const BatchTimes& now = solution_.times(id);
  double price = 0;
  for (const int step : solution_.steps(id)) {
    const StepData& data = instance.steps[step];
    const Route& route = instance.routes[data.job];
    solution_.AddEffort(kEffortPerPricedStep);
    if (start > solution_.summary(id).latest_start) {
      for (const Limit& limit : instance.limits.To(step)) {
        if (limit.from != kNoStep || start <= limit.wait) continue;
        price += prices.Of(Terms::OfMiss(instance, route, start - limit.wait));
        if (now.start > limit.wait)
          price -= prices.Of(Terms::OfMiss(instance, route, now.start - limit.wait));
      }
    }
    // The delay uses up the slack before the next placed step, and then keeps its mates waiting.
    double delay = end - now.end;
    int waiting = 1;
    for (int later = step + 1; later <= route.last_step && delay > 0; ++later) {
      const BatchId batch = solution_.BatchOf(later);
      delay -= solution_.times(batch).start - solution_.ReadyTime(later);
      waiting = solution_.links(batch).step_count;
      if (solution_.links(batch).is_placed()) break;
    }
    if (delay <= 0) continue;
    const double job_end = solution_.times(solution_.BatchOf(route.last_step)).end;
    price += waiting * prices.Of(Terms::OfEnd(instance, route, job_end + delay) -
                                 Terms::OfEnd(instance, route, job_end));
  }
  return price;
}

// Of a placed batch that could start no sooner than that, and of those behind it.
double Inserter::PriceOfPushing(BatchId id, double start, const Prices& prices) const {
  double price = 0;
  for (int pushed = 0; !solution_.IsHead(id) && start > solution_.times(id).start; ++pushed) {
    if (pushed == kMostPushed) return 2 * price;
    const double end = start + solution_.run(id).duration;
    price += PriceOfRun(id, start, end, prices);
    id = solution_.links(id).next;
    start = end + solution_.run(id).preparation;
  }
  return price;
}

// If the host has room for the floating batch.
std::optional<double> Inserter::PriceOfJoining(BatchId id, BatchId host, const Prices& prices,
                                               const Reach& reach) const {
  const Instance& instance = solution_.instance();
  const BatchLinks& links = solution_.links(host);
  const BatchLoad& load = solution_.summary(host).load;
  const BatchLoad joined = LoadWith(solution_, id, links.machine, load);
  if (joined.time > joined.max_time) return std::nullopt;
  const BatchRun& run = solution_.run(host);
  const bool is_longer = joined.time > load.time || joined.rate > load.rate;
  const double duration =
      is_longer ? Duration(instance.machines[links.stage][links.machine], joined, run.wear)
                : run.duration;
  // A short host may have waited only for this.
  const bool was_short =
      solution_.times(host).start == StartAllowedBySize(instance.stages[links.stage], load);
  const double free = was_short ? solution_.times(links.previous).end + run.preparation
                                : solution_.times(host).start;
  const double start = FirstStart(solution_, id, links, free, joined, run.preparation, duration);
  return PriceOfRun(id, start, start + duration, prices) +
         PriceOfRun(host, start, start + duration, prices) +
         PriceOfPushing(links.next, start + duration + solution_.run(links.next).preparation,
                        prices) +
         (reach.time_price + prices.cost * instance.objective.machine_time) *
             (duration - run.duration);
}

void Inserter::FindOpeningsOn(BatchId head, BatchId id, const Prices& prices, const Reach& reach) {
  const Instance& instance = solution_.instance();
  const BatchLinks& where = solution_.links(head);
  const StageData& rules = instance.stages[where.stage];
  const BatchLoad load = LoadWith(solution_, id, where.machine, {});
  if (!MayRun(instance, where.stage, where.machine, load)) return;

  // A batch may join others only whole, and before its twin has a place.
  const BatchLinks& links = solution_.links(id);
  const bool may_join =
      !links.is_sealed && (links.twin == kNoBatch || !solution_.links(links.twin).is_placed());
  const auto offer = [&](double price, BatchId batch, bool joins) {
    openings_.push_back({price + 2 * reach.noise * random_.Unit(), batch, joins});
    solution_.AddEffort(kEffortPerOpening);
  };

  // The first place is the last that does not keep the batch waiting.
  const double from = std::max(solution_.times(id).start, reach.not_before);
  BatchId before = solution_.LastBefore(head, from);
  if (before != head && solution_.times(before).end > from && !solution_.links(before).is_pinned) {
    before = solution_.links(before).previous;
  }
  for (int place = 0;; ++place) {
    const BatchId next = solution_.links(before).next;
    const int family = solution_.summary(before).load.family;
    if (before != head && may_join && family == load.family &&
        solution_.Room(before) >= load.size) {
      if (const auto price = PriceOfJoining(id, before, prices, reach)) offer(*price, before, true);
    }
    const Preparation preparation =
        Prepare(rules, {.wear = solution_.run(before).wear, .family = family}, load.family, false);
    const double duration =
        Duration(instance.machines[where.stage][where.machine], load, preparation.wear);
    const double start =
        FirstStart(solution_, id, where, solution_.times(before).end + preparation.time, load,
                   preparation.time, duration);
    const Changeover after =
        next == head ? Changeover()
                     : rules.setups.Between(load.family, solution_.summary(next).load.family);
    const double own = PriceOfRun(id, start, start + duration, prices);
    offer(own + PriceOfPushing(next, start + duration + after.time, prices) +
              reach.time_price * (preparation.time + duration) +
              prices.cost * (instance.objective.machine_time * duration +
                             instance.objective.setup_cost * preparation.setup.cost),
          before, false);
    // Places that cost the batch itself nothing are worth looking past.
    if (next == head || place >= (own > 0 ? reach.places : 4 * reach.places)) return;
    // No later place could look best, and only the best will be tried.
    if (reach.trials == 1 && own > std::ranges::min(openings_, {}, &Opening::price).price) return;
    before = next;
  }
}

void Inserter::FindOpenings(BatchId id, const Prices& prices, const Reach& reach) {
  const BatchLinks& links = solution_.links(id);
  machines_.clear();
  solution_.instance().steps[links.first_step].machines.ForEach(
      [&](int machine) { machines_.push_back(machine); });
  solution_.AddEffort(std::ssize(machines_));
  openings_.clear();
  const int count = static_cast<int>(machines_.size());
  for (int drawn = 0, used = 0; drawn < count && used < reach.machines; ++drawn) {
    if (count > reach.machines)
      std::swap(machines_[drawn], machines_[drawn + random_.Below(count - drawn)]);
    const size_t found = openings_.size();
    FindOpeningsOn(solution_.Head(links.stage, machines_[drawn]), id, prices, reach);
    used += static_cast<int>(openings_.size() > found);
  }
}

bool Inserter::Take(BatchId id, const Opening& opening, const Patience& patience) {
  if (opening.joins) {
    for (const int step : solution_.steps(id).ToList()) solution_.MoveStep(step, opening.batch);
  } else {
    solution_.PlaceAfter(id, opening.batch);
  }
  return preview_ != nullptr ? preview_->Settle(solution_, patience) : solution_.Settle(patience);
}

bool Inserter::Insert(BatchId id, const Patience& patience, const Reach& reach) {
  FindOpenings(id, patience.prices, reach);
  const Solution::Mark mark = solution_.mark();
  Patience left = patience;
  std::optional<Opening> best;
  for (int trial = 0; trial < reach.trials && !openings_.empty(); ++trial) {
    std::swap(*std::ranges::min_element(openings_, {}, &Opening::price), openings_.back());
    const Opening opening = openings_.back();
    openings_.pop_back();
    if (Take(id, opening, left)) {
      if (!reach.compares) return true;
      const double rise = left.prices.Of(solution_.rise());
      if (!best || rise < left.allowance) best = opening;
      left.allowance = rise;
    }
    solution_.UndoTo(mark);
  }
  return best && Take(id, *best, {});
}

bool Inserter::InsertRoutes(std::span<const int> jobs, const Patience& patience,
                            const Reach& reach) {
  waiting_.clear();
  for (const int job : jobs) {
    const Route& route = solution_.instance().routes[job];
    for (int step = route.first_step; step <= route.last_step; ++step) {
      if (solution_.IsPlaced(step)) continue;
      // No start is below 0.
      const double start = solution_.times(solution_.BatchOf(step)).start;
      waiting_.emplace_back(HasPlacedSuccessor(solution_, step) ? -1 - start : start, step);
    }
  }
  std::ranges::sort(waiting_);
  return std::ranges::all_of(waiting_, [&](const auto& entry) {
    return solution_.IsPlaced(entry.second) ||
           Insert(solution_.BatchOf(entry.second), patience, reach);
  });
}

}  // namespace fabsched
