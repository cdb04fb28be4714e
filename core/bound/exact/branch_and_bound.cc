#include "core/bound/exact/branch_and_bound.h"

#include <algorithm>

namespace fabsched {
namespace {

// It goes stage by stage, so no route may lead back to one.
constexpr RuleSet kRulesOfExactSearch = {
    Rule::kWear,          Rule::kStepRates,         Rule::kRebatching,   Rule::kOwnRoutes,
    Rule::kTransfers,     Rule::kMinWaits,          Rule::kLatestStarts, Rule::kQueueLimits,
    Rule::kDeadlines,     Rule::kMaxTimes,          Rule::kMinSizes,     Rule::kFamilyLimits,
    Rule::kQualification, Rule::kMachineCapacities, Rule::kTimeFactors,  Rule::kMachineTimes,
    Rule::kSetups,        Rule::kCleaning,          Rule::kDowntimes,    Rule::kPins,
    Rule::kSummedCosts};

// By then the search has better use for the time.
constexpr int64_t kMostExactWork = 3'000'000'000;

// Scores this near are equal. It covers their rounding, and is well within the margin.
constexpr double kTie = 2e-10;

bool IsBelow(double value, double other) { return value < (1 - kTie) * other; }

bool CanBeat(const Score& least, const Score& best) {
  return IsBelow(least.overrun, best.overrun) ||
         (!IsBelow(best.overrun, least.overrun) && IsBelow(least.cost, best.cost));
}

}  // namespace

bool BranchAndBound::CanPay(const Instance& instance) {
  constexpr int kMostJobsOfSeveralStages = 8;
  constexpr int kMostSteps = 24;
  const int most_jobs = instance.stage_count == 1 ? kMostExactJobs : kMostJobsOfSeveralStages;
  return instance.rules.IsWithin(kRulesOfExactSearch) && instance.job_count() <= most_jobs &&
         instance.step_count() <= kMostSteps &&
         std::ranges::all_of(instance.machines,
                             [](const auto& machines) { return machines.size() <= kMostMachines; });
}

BranchAndBound::BranchAndBound(const JobsAlone& alone)
    : instance_(alone.instance()), extender_(instance_), completion_(alone, extender_.levels()) {
  dominance_.emplace(instance_, extender_.levels());
  Visit(extender_.Root());
}

void BranchAndBound::Observe(const Plan& plan) {
  const Score score = ScoreOf(instance_, plan);
  if (best_.Beats(score)) return;
  best_ = score;
  found_.reset();
}

bool BranchAndBound::done() const { return has_ended() || work_ > kMostExactWork; }

void BranchAndBound::Step(int64_t limit) {
  for (limit += work_; work_ < limit && !path_.empty(); work_ += 15) {
    if (path_.back().has_moved_on) {
      path_.pop_back();
      if (path_.empty()) EndPass();
    } else if (const std::optional<PartialPlan> next = NextExtension(path_.back())) {
      Visit(*next);
    }
  }
}

// Nothing if that extension is not allowed.
std::optional<PartialPlan> BranchAndBound::NextExtension(Branch& branch) const {
  const JobSet jobs = branch.jobs;
  if (jobs == 0) {
    branch.has_moved_on = true;
    return extender_.MoveOn(branch.plan);
  }
  const bool cleans = branch.cleans;
  branch.cleans =
      !cleans && instance_.stages[extender_.levels()[branch.plan.level].stage].cleaning.has_value();
  if (!branch.cleans) branch.jobs = (jobs - 1) & branch.choices;
  if (BreaksTwinOrder(branch.plan, jobs)) return std::nullopt;
  return extender_.AddBatch(branch.plan, jobs, cleans);
}

// Of two twin machines, the first has the greater first batch, as a number. Dominance does the same
// work where it applies, and the two do not mix.
bool BranchAndBound::BreaksTwinOrder(const PartialPlan& plan, JobSet jobs) const {
  return !dominance_ && plan.first_batch == 0 && MachineOf(plan).is_twin &&
         jobs > plan.twin_first_batch;
}

void BranchAndBound::Visit(const PartialPlan& plan) {
  work_ += 80;
  const bool is_whole = extender_.IsWhole(plan);
  const bool is_compared = dominance_ && !is_whole;
  if (is_compared && dominance_->RulesOut(plan, work_)) return;
  const Score least = completion_.Of(plan, work_);
  if (!CanBeat(least, best_) || !CanBeat(least, best_earliest_)) return;
  if (is_whole) {
    Judge(least);
    return;
  }
  if (is_compared) dominance_->Remember(plan, work_);
  const JobSet choices = plan.waiting & MachineOf(plan).allowed;
  path_.push_back({.plan = plan, .choices = choices, .jobs = choices});
}

// The path ends in a whole plan. If its sure overrun is as large as the best known, only a timing
// that keeps every other limit could win, and the model's is at least as good as any such. Where
// limits are priced, any timing could.
void BranchAndBound::Judge(const Score& least) {
  work_ += 300 * int64_t{instance_.step_count()};
  Plan plan = PlanOnPath();
  const Score score = ScoreOf(instance_, plan);
  if (score.Beats(best_)) {
    best_ = score;
    found_ = std::move(plan);
  }
  if (dominance_) {
    best_earliest_ = least;
  } else if (instance_.PricesLimits() || IsBelow(least.overrun, best_.overrun)) {
    unsettled_.overrun = std::min(unsettled_.overrun, least.overrun);
    unsettled_.cost = std::min(unsettled_.cost, least.cost);
  }
}

void BranchAndBound::EndPass() {
  const Score earliest = std::exchange(best_earliest_, Score::Worst());
  if (CanBeat(earliest, best_)) {
    // Where more overrun is allowed, a schedule may cost less than the winner.
    bounds_ = {earliest.overrun, IsBelow(earliest.overrun, best_.overrun) ? 0 : earliest.cost};
    dominance_.reset();
    Visit(extender_.Root());
  } else if (IsBelow(unsettled_.overrun, best_.overrun) ||
             (instance_.PricesLimits() && unsettled_.cost < best_.cost)) {
    bounds_ = {unsettled_.overrun, std::min(unsettled_.cost, best_.cost)};
  } else {
    bounds_ = {best_.overrun, best_.cost};
  }
}

Plan BranchAndBound::PlanOnPath() const {
  Plan plan;
  for (const Branch& branch : path_) {
    const PartialPlan& part = branch.plan;
    if (part.batch == 0) continue;
    const StageChoices& level = extender_.levels()[part.level];
    plan.push_back({level.stage, part.machine, level.StepsOf(part.batch), part.is_cleaned});
  }
  std::ranges::stable_sort(plan, {}, &PlannedBatch::stage);
  return plan;
}

}  // namespace fabsched
