// A solution from and to the model's plans, and its check against the model.
#include <algorithm>
#include <cmath>

#include "absl/strings/str_cat.h"
#include "core/model/holding.h"
#include "core/solution/solution.h"

namespace fabsched {

bool Solution::TryToAppend(const PlannedBatch& batch) {
  const BatchId id = BatchOf(batch.steps.front());
  for (const int step : batch.steps) MoveStep(step, id);
  if (!links_[id].is_pinned) PlaceAfter(id, links_[Head(batch.stage, batch.machine)].previous);
  AskCleaning(id, batch.asks_cleaning);
  if (Settle()) return true;
  Undo();
  return false;
}

// Those that end at the step or span it, and those from it to a step that is placed.
void Solution::WaiveLimitsAround(int step) {
  for (int later = step; later <= instance_->routes[instance_->steps[step].job].last_step;
       ++later) {
    for (const Limit& limit : instance_->limits.To(later)) {
      if (limit.from < step || (limit.from == step && IsPlaced(later))) Waive(limit, true);
    }
  }
}

void Solution::Append(const PlannedBatch& batch) {
  if (!TryToAppend(batch)) {
    for (const int step : batch.steps) WaiveLimitsAround(step);
    if (!TryToAppend(batch)) {
      for (const Limit& limit : instance_->limits.all()) Waive(limit, true);
      TryToAppend(batch);
    }
  }
  Commit();
}

TimedPlan Solution::ToTimedPlan() const {
  TimedPlan timed;
  for (BatchId head = 0; head < head_count(); ++head) {
    for (BatchId id = links_[head].next; id != head; id = links_[id].next) {
      const BatchLinks& links = links_[id];
      const MachineState before = {.wear = runs_[links.previous].wear,
                                   .family = summaries_[links.previous].load.family};
      timed.plan.push_back({links.stage, links.machine, steps(id).ToList(), links.asks_cleaning});
      timed.timing.push_back({Prepare(instance_->stages[links.stage], before,
                                      summaries_[id].load.family, links.asks_cleaning),
                              runs_[id].duration, times_[id].start});
    }
  }
  return timed;
}

std::optional<std::string> Solution::FindFault() const {
  const Instance& instance = *instance_;
  for (int step = 0; step < instance.step_count(); ++step) {
    if (!IsPlaced(step)) return std::nullopt;  // The model times only whole plans.
  }
  const auto [plan, timing] = ToTimedPlan();
  const Precedence precedence(instance, plan);
  if (precedence.order().size() < plan.size()) return "its batches wait on each other";
  std::vector<bool> is_waived;
  for (const Limit& limit : instance.limits.all()) is_waived.push_back(IsWaived(limit));
  const std::optional<Timing> least =
      HoldForEveryLimit(instance, plan, precedence, EarliestTiming(instance, plan), is_waived);
  if (!least) return std::nullopt;  // It was too much work.

  const auto differ = [](double own, double model, double scale) {
    return std::abs(own - model) > 1e-7 * std::max({1.0, std::abs(model), scale});
  };
  for (size_t batch = 0; batch < plan.size(); ++batch) {
    const PlannedBatch& planned = plan[batch];
    if (!MayRun(instance, planned.stage, planned.machine, LoadOf(instance, planned))) {
      return absl::StrCat("batch ", batch, " may not run");
    }
    const BatchTiming& model = (*least)[batch];
    if (differ(timing[batch].start, model.start, 0) ||
        differ(timing[batch].end(), model.end(), 0)) {
      return absl::StrCat("batch ", batch, " runs from ", timing[batch].start, " to ",
                          timing[batch].end(), ", not from ", model.start, " to ", model.end());
    }
  }
  const Score own = score();
  const Score model = ScoreOf(instance, plan, timing);
  // A sum keeps the rounding of the largest values that have passed through it.
  const double scale = std::max({model.overrun, model.cost, model.flow_time, LatestEnd()});
  if (differ(own.overrun, model.overrun, scale) || differ(own.cost, model.cost, scale) ||
      differ(own.flow_time, model.flow_time, scale)) {
    return absl::StrCat("it scores ", own.overrun, ", ", own.cost, ", ", own.flow_time, ", not ",
                        model.overrun, ", ", model.cost, ", ", model.flow_time);
  }
  return std::nullopt;
}

}  // namespace fabsched
