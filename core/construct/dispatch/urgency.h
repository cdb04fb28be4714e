#pragma once

#include <span>
#include <vector>

#include "core/construct/dispatch/dispatch_rule.h"
#include "core/construct/dispatch/legs.h"

namespace fabsched {

// What it costs to keep each leg waiting, after the apparent tardiness cost rule: a due time or a
// limit counts in full once its slack is gone, and exponentially less the more slack is left.
class Urgency {
 public:
  // All that the choice of a batch reads of a leg. Its times are starts of the lead step.
  struct Outlook {
    int step = 0;  // The lead.
    int stage = 0;
    int size = 0;
    double time = 0;
    double arrival = 0;  // If it never waits. The dispatcher brings it up to date.
    double due_start = kNever;
    double last_start = kNever;  // For the limits against the clock that can still be kept.
    double weight = 0;
    double steady = 0;  // The urgency that no slack lessens.
    double share = 1;   // Of its job's urgency.
  };

  Urgency(const Solution& solution, std::span<const Leg> legs, const DispatchRule& rule);

  const Outlook& outlook(int leg) const { return outlooks_[leg]; }
  void SetArrival(int leg, double time) { outlooks_[leg].arrival = time; }

  // The cost of each unit of time that the leg waits, if it would start then. Above 0.
  double At(int leg, double start) const;

  // Legs with a lower rank tend to be started sooner.
  double Rank(int leg) const;

  // Of a step at the stage.
  double usual_time(int stage) const { return usual_time_[stage]; }

  // What a unit of the cost is worth in time of one of the stage's machines.
  double time_per_cost(int stage) const { return time_per_cost_[stage]; }

 private:
  void LookAtRoute(const Solution& solution, std::span<const Leg> legs, int last_leg);
  double OfLimit(double weight, double step, bool is_lost) const;

  const Instance& instance_;
  const DispatchRule rule_;
  std::vector<Outlook> outlooks_;
  std::vector<double> usual_time_;
  std::vector<double> time_per_cost_;
  double usual_ = 0;  // The urgency of an ordinary job that is just due.
};

}  // namespace fabsched
