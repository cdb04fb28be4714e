#pragma once

#include "core/bound/bounds.h"
#include "core/model/instance.h"

namespace fabsched {

// The rules under which the instant and the Lagrangian bounds are proved. Each is either counted,
// or can only delay a step and so is safely left out. With any other there are no bounds.
inline constexpr RuleSet kBoundedRules = {
    Rule::kWear,         Rule::kStepRates,     Rule::kRebatching,        Rule::kOwnRoutes,
    Rule::kReentry,      Rule::kTransfers,     Rule::kMinWaits,          Rule::kLatestStarts,
    Rule::kQueueLimits,  Rule::kDeadlines,     Rule::kMaxTimes,          Rule::kMinSizes,
    Rule::kFamilyLimits, Rule::kQualification, Rule::kMachineCapacities, Rule::kTimeFactors,
    Rule::kMachineTimes, Rule::kSetups,        Rule::kCleaning,          Rule::kDowntimes,
    Rule::kPins,         Rule::kSummedCosts};

// The instant bounds of any problem, given any bound on its makespan that is known already.
// docs/internals/cost-bounds.md says why each is valid.
Bounds GeneralBounds(const Instance& instance, double makespan = 0);

}  // namespace fabsched
