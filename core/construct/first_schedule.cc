#include "core/construct/first_schedule.h"

#include <algorithm>
#include <array>
#include <utility>

namespace fabsched {
namespace {

// The one that is best on average comes first.
const std::array<DispatchRule, 6> kDispatchRules = {
    DispatchRule(),
    {.limit_weight = 30, .fill_power = 1.5},
    {.look_ahead = 2, .limit_weight = 5, .fill_power = 0},
    {.fill_power = 0, .idle_weight = 1, .commit_ahead = 0.1, .waits_long = true},
    {.limit_weight = 20, .idle_weight = 4, .commit_ahead = 0.1},
    {.look_ahead = 2, .fill_power = 1, .commit_ahead = 0.6, .waits_long = true}};

// Small problems try more rules, as far as this many steps in all allow.
constexpr int kStepsForAllRules = 3000;

}  // namespace

Construction::Construction(const Instance& instance)
    : instance_(instance),
      rule_count_(std::clamp<int>(kStepsForAllRules / (instance.step_count() + 1), 1,
                                  kDispatchRules.size())) {}

void Construction::Continue() {
  if (!current_) {
    dispatcher_.emplace(current_.emplace(instance_), kDispatchRules[rules_tried_]);
    return;
  }
  for (const int64_t end = current_->effort() + kEffortPerSlice; dispatcher_->Advance();) {
    if (current_->effort() >= end) return;
  }
  dispatcher_.reset();
  if (!best_ || current_->score() < best_->score()) best_.swap(current_);
  current_.reset();
  ++rules_tried_;
}

}  // namespace fabsched
