#include "core/construct/repair/mender.h"

#include <algorithm>
#include <array>

namespace fabsched {
namespace {

constexpr int64_t kBudget = 100 * kEffortPerSlice;
constexpr int kBudgetPerStep = 1'000;

// The places on each machine that all jobs together may look at. They cover every place in a
// shift's worth of changes.
constexpr int kPlacesInAll = 5'000;
constexpr int kOpeningsTimed = 8;
constexpr int kEffortPerHost = 10;

// Against delaying every job as much.
constexpr double kOverrunMultiple = 100;
constexpr double kMeanEndShare = 0.5;
constexpr double kLatestEndShare = 0.25;
constexpr double kTieBreak = 1e-4;

// What it costs to delay a job of weight 1 by a unit of time, if it is late.
double PriceOfDelay(const Instance& instance) {
  const Objective& weights = instance.objective;
  return weights.flow_time + weights.tardiness +
         weights.makespan / std::max(1, instance.job_count());
}

}  // namespace

Mender::Mender(Solution& solution, RepairLog& log)
    : solution_(solution),
      instance_(solution.instance()),
      log_(log),
      effort_limit_(solution.effort() + kBudget +
                    int64_t{kBudgetPerStep} * instance_.step_count()) {
  const Objective& weights = instance_.objective;
  double weight = 1;
  for (const Route& route : instance_.routes) {
    weight += route.weight;
    first_movable_.push_back(route.first_step);
  }
  for (const PlannedBatch& pin : instance_.pins) {
    for (const int step : pin.steps) {
      int& first = first_movable_[instance_.steps[step].job];
      first = std::max(first, step + 1);
    }
  }
  for (BatchId head = 0; head < solution.head_count(); ++head) {
    booker_.Open(solution.links(head).stage, solution.links(head).machine);
  }
  const double scale = PriceOfDelay(instance_) + weights.late_jobs + weights.machine_time +
                       weights.setup_cost + weights.moved_jobs;
  // A makespan is no sum, so the jobs' mean end and the machines' load stand in for it.
  prices_ = {
      .overrun = kOverrunMultiple * weight * scale,
      .flow_time = kMeanEndShare * weights.makespan / weight + kTieBreak * PriceOfDelay(instance_),
      .load = weights.makespan};
}

Patience Mender::patience() const {
  return {.prices = prices_, .effort = solution_.effort() + 2 * kEffortPerSlice};
}

void Mender::Float(int job) {
  for (int step = first_movable_[job]; step <= instance_.routes[job].last_step; ++step) {
    if (solution_.links(solution_.BatchOf(step)).is_sealed) {
      solution_.Lift(solution_.BatchOf(step));
    } else {
      solution_.Float(step);
    }
    for (const Limit& limit : instance_.limits.To(step)) solution_.Waive(limit, false);
  }
}

bool Mender::TakeOut(int job, const Patience& patience) {
  Float(job);
  return solution_.Settle(patience);
}

bool Mender::Try(int job, int count, Way way, double allowance) {
  if (way != Way::kAround && !TakeOut(job, patience())) return false;
  Leg leg = {first_movable_[job], first_movable_[job], instance_.routes[job].last_step};
  for (int step = leg.first; step <= leg.last; ++step) {
    if (instance_.steps[step].time > instance_.steps[leg.lead].time) leg.lead = step;
  }
  Patience left = patience();
  left.allowance = allowance;
  const Inserter::Reach reach = {
      .places = std::max(3, kPlacesInAll / count),
      .trials = kOpeningsTimed,
      .compares = true,
      .time_price = instance_.objective.makespan * instance_.stage_count / solution_.head_count()};
  random_ = Random(job);  // So that a way can be taken again.
  if (way == Way::kInRoom)
    return JoinLeastLengthened(leg.first, reach.places) && solution_.Settle(left);
  if (way == Way::kInGaps) return booker_.TryInGaps(leg);
  return (way != Way::kFromLead || inserter_.Insert(solution_.BatchOf(leg.lead), left, reach)) &&
         inserter_.InsertRoutes({&job, 1}, left, reach);
}

// An inserter sees one stage at a time, and so would open too many batches that keep their members.
bool Mender::JoinLeastLengthened(int step, int places) {
  const auto growth = [&](BatchId host, const StepData& data) {
    const BatchLinks& links = solution_.links(host);
    BatchLoad load = solution_.summary(host).load;
    load.Include(data, links.machine);
    if (!links.is_placed() || !MayRun(instance_, links.stage, links.machine, load)) return kNever;
    const BatchRun& run = solution_.run(host);
    return (Duration(instance_.machines[links.stage][links.machine], load, run.wear) -
            run.duration) /
           instance_.machine_count(links.stage);
  };
  const StepData& data = instance_.steps[step];
  std::pair<double, int64_t> least = {kNever, 0};  // And then the tightest fit.
  BatchId best = kNoBatch;
  int left = FreeMachines::kTried * places;
  for (int machine = 0; machine < instance_.machine_count(data.stage) && left > 0; ++machine) {
    const BatchId head = solution_.Head(data.stage, machine);
    for (BatchId id = solution_.links(head).next; id != head && left-- > 0;
         id = solution_.links(id).next) {
      solution_.AddEffort(kEffortPerHost);
      if (solution_.Room(id) < data.size) continue;
      const double wait = std::max(0.0, solution_.ReadyTime(step) - solution_.times(id).start);
      const double later =
          data.is_last ? 0 : growth(solution_.links(id).twin, instance_.steps[step + 1]);
      if (const std::pair price = {wait + growth(id, data) + later, solution_.Room(id)};
          price < least) {
        least = price;
        best = id;
      }
    }
  }
  if (best != kNoBatch) solution_.MoveStep(step, best);
  return best != kNoBatch;
}

double Mender::PriceOfTrial(double old_end) const {
  solution_.AddEffort(solution_.head_count());
  return prices_.Of(solution_.rise()) +
         kLatestEndShare * instance_.objective.makespan * (solution_.LatestEnd() - old_end);
}

// Leaves the best way on trial, if any is within the allowance.
std::optional<Mender::Way> Mender::TryBest(int job, int count, std::span<const Way> ways,
                                           double allowance) {
  const double old_end = solution_.LatestEnd();
  std::optional<Way> best;
  for (const Way way : ways) {
    if (Try(job, count, way, allowance) && PriceOfTrial(old_end) < allowance) {
      if (way == ways.back()) return way;
      best = way;
      allowance = PriceOfTrial(old_end);
    }
    solution_.Undo();
  }
  if (best && Try(job, count, *best, kNever)) return best;
  solution_.Undo();
  return std::nullopt;
}

int Mender::CountPlaced(int job) const {
  const Route& route = instance_.routes[job];
  int placed = 0;
  for (int step = first_movable_[job]; step <= route.last_step; ++step) {
    placed += static_cast<int>(solution_.IsPlaced(step));
  }
  return placed;
}

void Mender::Place(int job, int count) {
  const int placed = CountPlaced(job);
  if (first_movable_[job] + placed > instance_.routes[job].last_step) return;
  absl::InlinedVector<Way, 4> ways = {Way::kAround};
  const bool is_alone = solution_.links(solution_.BatchOf(first_movable_[job])).step_count == 1;
  const bool has_started = instance_.KeepsBatches() && instance_.routes[job].step_count() == 1;
  if (!instance_.rebatching && placed == 0 && is_alone && !has_started)
    ways.push_back(Way::kInRoom);
  // Steps that are tied to each other may drag much of the plan along.
  if (instance_.rules.Has(Rule::kQueueLimits)) ways.push_back(Way::kInGaps);
  if (instance_.rules.Has(Rule::kQueueLimits) ||
      (instance_.KeepsBatches() && placed == 0 && is_alone))
    ways.push_back(Way::kFromLead);
  const std::optional<Way> way = TryBest(job, count, ways, kNever);
  if (way && way != Way::kAround && placed > 0) log_.NoteJob(RepairKind::kReplanned, job);
  solution_.Commit();
}

bool Mender::MissesALimit(int job) const {
  const Route& route = instance_.routes[job];
  const auto times = [&](int step) { return solution_.times(solution_.BatchOf(step)); };
  for (int step = first_movable_[job]; step <= route.last_step; ++step) {
    for (const Limit& limit : instance_.limits.To(step)) {
      const double since = limit.from == kNoStep ? 0 : times(limit.from).end;
      if (instance_.Excess(times(step).start, since + limit.wait) > 0) return true;
    }
  }
  return instance_.Excess(times(route.last_step).end, route.deadline) > 0;
}

void Mender::Rescue(int job, int count) {
  solution_.AddEffort(10 * instance_.routes[job].step_count());
  if (!MayTakeOut(instance_.routes[job].last_step) || !MissesALimit(job)) return;
  constexpr std::array kWays = {Way::kInGaps, Way::kFromLead, Way::kFromFirst};
  const bool gains = TryBest(job, count, kWays, 0) &&
                     (instance_.PricesLimits() ? solution_.rise().cost < 0
                                               : instance_.Excess(0, solution_.rise().overrun) > 0);
  if (!gains) {
    solution_.Undo();
    return;
  }
  log_.NoteJob(RepairKind::kReplanned, job);
  solution_.Commit();
}

}  // namespace fabsched
