#pragma once

namespace fabsched {

// The settings of the dispatching rule. Lengths of time are in usual steps of the stage.
struct DispatchRule {
  // The slack over which a due time's part in the urgency falls by a factor of e.
  double look_ahead = 0.5;
  // How many ordinary jobs one at its limit outweighs, where overrun comes before the cost.
  double limit_weight = 100;
  // How much a full batch is preferred; 0 for not at all.
  double fill_power = 0.5;
  // What a unit of a machine's idle time counts for. It delays every job that waits, and serves
  // none.
  double idle_weight = 10;
  // How long before a batch its machine may commit itself.
  double commit_ahead = 0.25;
  // Whether a machine may wait for a job although it could run another batch meanwhile.
  bool waits_long = false;
};

}  // namespace fabsched
