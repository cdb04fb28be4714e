#include "core/search/evaluator.h"

#include <algorithm>
#include <ranges>

#include "core/special/line_plan.h"

namespace fabsched::general {
namespace {

// A hold delays other batches, whose timers may then ask for holds of their own.
constexpr int kMostHoldingRounds = 4;

constexpr int kEffortPerOperation = 12;
constexpr int kEffortPerJob = 3;

// What a unit of each stage's machine time adds to the load. The busiest stage counts most.
std::array<double, kMaxLineStages> LoadShares(const Instance& instance) {
  std::array<double, kMaxLineStages> shares = {};
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    for (int job = 0; job < instance.job_count(); ++job) {
      shares[stage] += instance.step(stage, job).time * instance.jobs[job].size;
    }
    shares[stage] /= 1.0 * instance.machine_count(stage) *
                     (instance.rebatching ? instance.stage_capacity[stage] : instance.capacity);
  }
  const double busiest = std::ranges::max(shares);
  if (busiest == 0 || busiest == kNever) return {};
  double sum = 0;
  for (double& share : shares) {
    share = std::pow(share / busiest, 4);
    sum += share;
  }
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    shares[stage] /= sum * instance.machine_count(stage);
  }
  return shares;
}

}  // namespace

Evaluator::Evaluator(Arrangement& arrangement)
    : instance_(arrangement.instance()),
      arrangement_(arrangement),
      load_share_(LoadShares(instance_)),
      watches_ends_(instance_.objective.makespan > 0) {
  for (int stage = 0; stage < instance_.stage_count; ++stage) {
    wear_matters_ |= instance_.stages[stage].cleaning.has_value();
  }
  std::vector<const JobData*> first_of_family(instance_.family_count);
  for (const JobData& job : instance_.jobs) {
    const JobData*& first = first_of_family[job.family];
    if (first == nullptr) first = &job;
    wear_matters_ |= job.rate > 0;
    has_varied_times_ |= job.time != first->time || job.rate != first->rate;
  }
}

void Evaluator::Load(const LinePlan& plan) {
  arrangement_.Load(plan);
  terms_ = {};
  most_overrun_ = 0;
  if (instance_.objective.moved_jobs > 0) moved_stages_.assign(instance_.job_count(), 0);
  CheckEdits();
  Propagate({}, kNever);
  if (!overdue_.empty()) {
    // Loading numbers the operations in the order of the timing.
    for (OpId id = arrangement_.head_count();
         const TimedOperation& timed : TimePlan(instance_, plan)) {
      arrangement_.ops_[id].times.hold = timed.start;
      arrangement_.MarkStale(id++, kDelayed);
    }
    Propagate({}, kNever);
    // A hold that does not set a start would only stand in the way later.
    for (Op& op : arrangement_.ops_ | std::views::drop(arrangement_.head_count())) {
      const Times& before = arrangement_[op.place.previous].times;
      if (op.times.start <= std::max(op.times.ready, before.end + op.times.preparation)) {
        op.times.hold = -kNever;
      }
    }
  }
  if (watches_ends_) ends_ = FindEnds();
  Finish(true);
}

std::optional<double> Evaluator::Try(const Energy& energy, double allowance) {
  // An end may have been brought forward, so the sums alone cannot refuse a move.
  const double sure_refusal = energy.latest_end > 0 ? kNever : allowance;
  bool is_alive = CheckEdits() && !IsTooHeavy(energy, allowance) && Propagate(energy, sure_refusal);
  for (int round = 0; is_alive; ++round) {
    const Ends ends = watches_ends_ ? FindEnds() : ends_;
    const double rise = energy.Of(rise_) + energy.Of(ends) - energy.Of(ends_);
    // Holding can take back the new overrun, but nothing else.
    if (rise - energy.overrun * std::max(0.0, rise_.overrun) > allowance) break;
    if (rise_.overrun > 0 && round < kMostHoldingRounds && HoldForTimers()) {
      is_alive = Propagate(energy, kNever);
      continue;
    }
    if (!(rise <= allowance) || terms_.overrun + rise_.overrun > energy.ceiling.overrun ||
        CostOf(terms_.cost + rise_.cost, ends) > energy.ceiling.cost) {
      break;
    }
    ends_ = ends;
    Finish(true);
    return rise;
  }
  Finish(false);
  return std::nullopt;
}

void Evaluator::Finish(bool keep) {
  if (keep) {
    terms_ += rise_;
    // What rounding leaves of an overrun that has come and gone.
    most_overrun_ = std::max(most_overrun_, terms_.overrun);
    if (terms_.overrun < 1e-11 * most_overrun_) terms_.overrun = 0;
    arrangement_.Commit();
    moved_journal_.Forget();
  } else {
    arrangement_.Undo();
    moved_journal_.Undo();
  }
  rise_ = {};
  overdue_.clear();
}

bool Evaluator::CheckEdits() {
  for (int stage = 0; stage < instance_.stage_count; ++stage) {
    // Closing an operation adds to the list.
    for (size_t index = 0; index < arrangement_.stale_[stage].size();
         ++index) {  // NOLINT(modernize-loop-convert)
      const OpId id = arrangement_.stale_[stage][index];
      Op& op = arrangement_.ops_[id];
      if ((op.staleness & (kJobs | kMachine)) == 0) continue;
      if (op.jobs.empty()) {
        rise_ = rise_ - op.times.terms;
        arrangement_.Close(id);
        continue;
      }
      effort_ += 2 * kEffortPerJob * std::ssize(op.jobs);
      if ((op.staleness & kJobs) != 0) Summarise(op);
      if (!MayRun(instance_, stage, op.place.machine, op.jobs, op.summary.load)) return false;
      if (!moved_stages_.empty()) CountMovedJobs(op);
    }
  }
  return true;
}

void Evaluator::Summarise(Op& op) {
  Summary summary;
  for (const int job : op.jobs) {
    summary.load.Include(instance_, op.stage, job);
    const Route& route = instance_.routes[job];
    if (route.last_stage != op.stage) {
      summary.has_onward_jobs = true;
      continue;
    }
    summary.weight += route.weight;
    summary.weighted_release += route.weight * std::max(0.0, route.release);
    summary.first_limit = std::min({summary.first_limit, route.due_time, route.deadline});
  }
  if (summary.load.family != op.summary.load.family) op.staleness |= kFamily;
  arrangement_.summaries_.Edit(op.summary) = summary;
}

void Evaluator::CountMovedJobs(const Op& op) {
  const bool keeps = KeepsPrevious(instance_, op.stage, op.place.machine, op.jobs);
  for (const int job : op.jobs) {
    const int before = moved_stages_[job];
    const int bit = 1 << op.stage;
    const int after = !keeps && HadStep(instance_, op.stage, job) ? before | bit : before & ~bit;
    if (after == before) continue;
    moved_journal_.Edit(moved_stages_[job]) = after;
    rise_.cost += instance_.objective.moved_jobs * (int{after != 0} - int{before != 0});
  }
}

// If only delays are to come. They can shorten a wait, by holding its job back.
double Evaluator::LeastRise(const Energy& energy) const {
  const double overrun = instance_.has_waits ? terms_.overrun + rise_.overrun : 0;
  return energy.Of(rise_) - energy.overrun * overrun;
}

// Stage by stage, each stale operation is timed, and those after it on its machine until one ends
// as it did. Returns false as soon as the rise is over the allowance with only delays to come.
bool Evaluator::Propagate(const Energy& energy, double allowance) {
  std::vector<Op>& ops = arrangement_.ops_;
  for (int stage = 0; stage < instance_.stage_count; ++stage) {
    std::vector<OpId>& stale = arrangement_.stale_[stage];
    // The order only saves work: one that is timed too soon is timed again.
    if (stale.size() > 1) {
      std::ranges::sort(stale, {}, [&](OpId id) { return std::pair(ops[id].times.start, id); });
    }
    for (OpId id : stale) {
      if (ops[id].staleness == 0) continue;
      for (uint8_t passed_on = 0; !arrangement_.IsHead(id); id = ops[id].place.next) {
        const uint8_t own = std::exchange(ops[id].staleness, 0);
        if ((own | passed_on) == 0) break;
        arrangement_.may_gain_ -= static_cast<int>((own & kAdvanced) != 0);
        passed_on = Retime(id, own);
        if (arrangement_.may_gain_ == 0 && passed_on != kAdvanced &&
            LeastRise(energy) > allowance) {
          return false;
        }
      }
    }
    stale.clear();
  }
  return true;
}

// Returns what the change means for the machine's next operation.
uint8_t Evaluator::Retime(OpId id, uint8_t staleness) {
  Op& op = arrangement_.ops_[id];
  const Op& previous = arrangement_.ops_[op.place.previous];
  const Machine& machine = instance_.machines[op.stage][op.place.machine];
  Times& times = arrangement_.times_.Edit(op.times);
  effort_ += kEffortPerOperation;

  const Preparation preparation =
      Prepare(instance_.stages[op.stage],
              {previous.times.end, previous.times.wear, previous.summary.load.family},
              op.summary.load.family, op.place.asks_cleaning);
  const bool is_edited = (staleness & (kJobs | kMachine)) != 0;
  // Wear matters to later batches only if it can slow them, or bring a cleaning due.
  const bool wears_otherwise = wear_matters_ && preparation.wear != times.wear;
  times.wear = preparation.wear;
  times.preparation = preparation.time;
  if (is_edited || wears_otherwise) times.duration = Duration(machine, op.summary.load, times.wear);
  if ((staleness & (kJobs | kArrivals)) != 0) FindArrivals(op, times);

  times.start =
      ClearOfDowntimes(instance_, machine,
                       std::max({previous.times.end + preparation.time, times.ready, times.hold}),
                       preparation.time, times.duration);
  const double old_end = std::exchange(times.end, times.start + times.duration);
  const Terms terms = TermsOf(op, preparation);
  rise_ += terms - std::exchange(times.terms, terms);
  if (instance_.has_waits && times.start > times.start_by) overdue_.push_back(id);

  const bool differs = wears_otherwise || (staleness & kFamily) != 0;
  if (times.end == old_end) return differs ? kAdvanced : 0;
  const uint8_t change = times.end < old_end ? kAdvanced : kDelayed;
  if (op.summary.has_onward_jobs) {
    for (const int job : op.jobs) {
      const int next = instance_.step(op.stage, job).next_stage;
      if (next != kNoStage)
        arrangement_.MarkStale(arrangement_.OpOf(next, job), change | kArrivals);
    }
  }
  return differs ? uint8_t{kAdvanced} : change;
}

// When the job left its last step, or was released.
double Evaluator::Left(int stage, int job) const {
  const int previous = instance_.step(stage, job).previous_stage;
  return previous == kNoStage ? instance_.routes[job].release
                              : arrangement_[arrangement_.OpOf(previous, job)].times.end;
}

void Evaluator::FindArrivals(const Op& op, Times& times) {
  double last_left = -kNever;
  times.start_by = kNever;
  for (const int job : op.jobs) {
    const double left = Left(op.stage, job);
    last_left = std::max(last_left, left);
    times.start_by = std::min(times.start_by, left + instance_.step(op.stage, job).max_wait);
  }
  times.ready = last_left + instance_.stages[op.stage].transfer_time;
  effort_ += kEffortPerJob * std::ssize(op.jobs);
}

Terms Evaluator::TermsOf(const Op& op, const Preparation& preparation) const {
  const Objective& weights = instance_.objective;
  const Summary& summary = op.summary;
  const Times& times = op.times;
  Terms terms = {
      .cost = weights.machine_time * times.duration + weights.setup_cost * preparation.setup.cost,
      .flow_time = summary.weight * times.end - summary.weighted_release,
      .load = load_share_[op.stage] * (times.duration + preparation.time)};
  if (times.start > times.start_by) {
    for (const int job : op.jobs) {
      terms.overrun += WaitOverrun(instance_, instance_.step(op.stage, job).max_wait,
                                   Left(op.stage, job), times.start);
    }
  }
  terms.cost += weights.flow_time * terms.flow_time;
  if (times.end <= summary.first_limit) return terms;
  double tardiness = 0;
  double late_jobs = 0;
  for (const int job : op.jobs) {
    const Route& route = instance_.routes[job];
    // Without a branch, which would be mispredicted.
    const auto ends_here = static_cast<double>(route.last_stage == op.stage);
    const JobTerms own = JobTerms::Of(instance_, route, times.end);
    tardiness += ends_here * own.tardiness;
    late_jobs += ends_here * own.late_jobs;
    terms.overrun += ends_here * own.overrun;
  }
  terms.cost += JobTerms{.tardiness = tardiness, .late_jobs = late_jobs}.Cost(weights);
  return terms;
}

// Holds back the earlier steps of jobs that wait too long. Returns whether there were any.
bool Evaluator::HoldForTimers() {
  bool holds = false;
  for (const OpId id : overdue_) {
    const Op& op = arrangement_[id];
    for (const int job : op.jobs) {
      const GridStep& step = instance_.step(op.stage, job);
      if (step.previous_stage == kNoStage) continue;
      const OpId earlier = arrangement_.OpOf(step.previous_stage, job);
      Times& times = arrangement_.ops_[earlier].times;
      const double wait = std::max(step.max_wait, instance_.stages[op.stage].transfer_time);
      if (WaitOverrun(instance_, wait, times.end, op.times.start) == 0) continue;
      arrangement_.times_.Edit(times).hold =
          std::max(times.hold, op.times.start - wait - times.duration);
      arrangement_.MarkStale(earlier, kDelayed);
      holds = true;
    }
  }
  overdue_.clear();
  return holds;
}

Ends Evaluator::FindEnds() {
  Ends ends;
  const OpId first_of_last_stage = arrangement_.Head(instance_.last_stage(), 0);
  for (OpId head = instance_.rebatching ? 0 : first_of_last_stage; head < arrangement_.head_count();
       ++head) {
    const OpId last = arrangement_[head].place.previous;
    const double end = arrangement_[last].times.end;
    if (last != head) ends.latest = std::max(ends.latest, end);
    if (head >= first_of_last_stage) ends.mean += std::max(0.0, end);
  }
  ends.mean /= instance_.machine_count(instance_.last_stage());
  effort_ += arrangement_.head_count();
  return ends;
}

}  // namespace fabsched::general
