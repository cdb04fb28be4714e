// The rules that a problem may use beyond the paper's. A fast path or a bound lists those that it
// honours, so that a new one turns it off.
#pragma once

#include <cstdint>
#include <initializer_list>

namespace fabsched {

struct Instance;

enum class Rule {
  kWear,
  kStepRates,  // The steps of a job differ in their deterioration rates.
  kRebatching,
  kOwnRoutes,  // With rebatching, some job does not visit every stage once and in order.
  kReentry,    // Routes lead from some stage back to it, so batches could wait on each other.
  kTransfers,
  kMinWaits,
  kLatestStarts,  // Limits that run against the clock, or from a release.
  kQueueLimits,   // Limits between two steps.
  kDeadlines,
  kMaxTimes,
  kMinSizes,
  kFamilyLimits,
  kQualification,  // Some step may not run on every machine of its stage.
  kMachineCapacities,
  kTimeFactors,
  kMachineTimes,
  kSetups,
  kCleaning,
  kDowntimes,
  kPins,
  kSummedCosts,  // Any term but the makespan.
};

class RuleSet {
 public:
  // Those that make a difference to the instance.
  static RuleSet Of(const Instance& instance);

  constexpr RuleSet() = default;
  constexpr RuleSet(std::initializer_list<Rule> rules) {
    for (const Rule rule : rules) AddIf(true, rule);
  }

  constexpr void AddIf(bool applies, Rule rule) {
    if (applies) bits_ |= Bit(rule);
  }
  constexpr bool Has(Rule rule) const { return (bits_ & Bit(rule)) != 0; }
  constexpr bool IsWithin(RuleSet other) const { return (bits_ & ~other.bits_) == 0; }

 private:
  static constexpr uint32_t Bit(Rule rule) { return uint32_t{1} << static_cast<int>(rule); }

  uint32_t bits_ = 0;
};

}  // namespace fabsched
