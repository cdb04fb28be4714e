#include "core/fast_founder.h"

#include <algorithm>
#include <utility>

#include "core/model/timing.h"
#include "core/special/anneal_series.h"
#include "core/special/flow_line/flow_line.h"
#include "core/special/flow_line/flow_line_search.h"
#include "core/special/plain_instance.h"
#include "core/special/two_stage/search/makespan_search.h"

namespace fabsched {
namespace {

// A plain plan breaks none of these: they can only delay it, or make it miss a limit.
constexpr RuleSet kNearlyPlainRules = {Rule::kWear,        Rule::kStepRates,    Rule::kRebatching,
                                       Rule::kTransfers,   Rule::kMinWaits,     Rule::kLatestStarts,
                                       Rule::kQueueLimits, Rule::kDeadlines,    Rule::kMinSizes,
                                       Rule::kTimeFactors, Rule::kMachineTimes, Rule::kSetups,
                                       Rule::kDowntimes};

// Among fewer jobs, the general search is surer to find the very best.
constexpr int kLeastOwnJobs = 12;

// The general search falls behind as problems grow, so the delay that is worth putting up with
// grows too. It is a share of the makespan.
constexpr int kLeastNearJobs = 30;
constexpr double kDelayPerStep = 1e-4;
constexpr double kMostDelay = 0.05;

// Among fewer jobs, the general search gains more from forming batches anew than it loses.
constexpr int kLeastJobsToKeepBatches = 100;
constexpr double kWorstKeptBatches = 1.1;

bool HasLimitBefore(const Instance& instance, double horizon) {
  return std::ranges::any_of(instance.routes,
                             [&](const Route& route) { return route.deadline < horizon; }) ||
         std::ranges::any_of(instance.limits.all(),
                             [&](const Limit& limit) { return limit.wait < horizon; });
}

// One plan may slip between the downtimes where the next does not. At worst, each costs its machine
// its length and a batch that did not fit before it.
double WorstDowntimeDelay(const Instance& instance, const Timing& timing, double horizon) {
  const double batch = std::ranges::max(timing, {}, &BatchTiming::duration).duration;
  double worst = 0;
  for (const std::vector<Machine>& machines : instance.machines) {
    for (const Machine& machine : machines) {
      double delay = 0;
      for (const auto& [start, end] : machine.downtimes) {
        if (end > 0 && start < horizon) delay += end - std::max(0.0, start) + batch;
      }
      worst = std::max(worst, delay);
    }
  }
  return worst;
}

// Whether the rules that the path ignores make little difference to a plan of its own.
bool IsNear(const Instance& instance, const special::FastPath& path, const LinePlan& plan) {
  const Timing timing = EarliestTiming(instance, ToPlan(instance, plan));
  const double horizon = LatestEnd(timing);
  const double allowed = std::min(kMostDelay, kDelayPerStep * instance.step_count());
  return !HasLimitBefore(instance, horizon) &&
         horizon + WorstDowntimeDelay(instance, timing, horizon) <=
             (1 + allowed) * path.MakespanOf(plan);
}

bool HasPlainShape(const Instance& instance) {
  if (!instance.rules.IsWithin(kNearlyPlainRules)) return false;
  return !instance.rebatching || (instance.stage_count == kMaxKeptStages &&
                                  instance.stage_capacity[0] == instance.stage_capacity[1] &&
                                  instance.job_count() >= kLeastJobsToKeepBatches);
}

}  // namespace

std::unique_ptr<Member> FastFounder(const Incumbent& incumbent, const Plan* warm_start) {
  const Instance& instance = incumbent.instance();
  const bool is_own = IsPlain(instance) || special::flow_line::IsFlowLine(instance);
  if (instance.job_count() < (is_own ? kLeastOwnJobs : kLeastNearJobs)) return nullptr;

  const bool is_line = special::flow_line::HasFlowLineShape(instance);
  if (!is_line && !HasPlainShape(instance)) return nullptr;
  const bool would_restrict = instance.rebatching && !is_line;
  if (would_restrict && warm_start != nullptr) return nullptr;  // Its batches may part.
  std::shared_ptr<special::FastPath> path =
      is_line ? special::flow_line::MakeFlowLineSearch(instance)
              : special::two_stage::MakeMakespanSearch(instance, incumbent.makespan(),
                                                       incumbent.bounds().makespan);

  LinePlan start =
      is_own ? ToLinePlan(instance, incumbent.snapshot().best->plan) : path->FirstPlan();
  if (!is_own && !IsNear(instance, *path, start)) return nullptr;
  // Keeping batches together must do about as well as the dispatcher, which may part them.
  if (would_restrict && path->MakespanOf(start) > kWorstKeptBatches * incumbent.makespan())
    return nullptr;
  if (warm_start != nullptr) start = ToLinePlan(instance, *warm_start);
  return std::make_unique<special::AnnealSeries>(instance, std::move(path), std::move(start));
}

}  // namespace fabsched
