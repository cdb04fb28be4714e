#include "core/construct/first_schedule.h"

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <utility>

#include "core/construct/dispatching/look_ahead.h"
#include "core/special/line_plan.h"
#include "core/special/two_stage/construct/batch_and_dispatch.h"

namespace fabsched {
namespace {

// The one that is best on average comes first.
constexpr std::array<DispatchRule, 6> kDispatchRules = {
    {{}, {2, 0, 10}, {0.5, 0, 4}, {1, 1.5, 10}, {1, 0.5, 1}, {4, 0.5, 4}}};

// Small problems try more rules, as far as this many steps in all allow.
constexpr int kStepsForAllRules = 3000;

LinePlan DispatchByBestRule(const Instance& instance) {
  const size_t count =
      std::clamp<size_t>(kStepsForAllRules / (instance.grid.size() + 1), 1, kDispatchRules.size());
  LinePlan best;
  std::optional<Score> best_score;
  for (const DispatchRule& rule : std::span(kDispatchRules).first(count)) {
    Draft draft(instance);
    DispatchWithLookAhead(draft, rule);
    LinePlan plan = draft.ToPlan();
    if (count == 1) return plan;
    if (const Score score = ScoreOf(instance, plan); !best_score || score < *best_score) {
      best = std::move(plan);
      best_score = score;
    }
  }
  return best;
}

}  // namespace

LinePlan FirstSchedule(const Instance& instance) {
  return IsPlain(instance) ? special::two_stage::BatchAndDispatch(PlainInstance::From(instance))
                           : DispatchByBestRule(instance);
}

}  // namespace fabsched
