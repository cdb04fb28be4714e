#pragma once

#include <optional>

#include "core/construct/dispatching/backlog.h"
#include "core/construct/draft/draft.h"
#include "core/construct/draft/urgency.h"

namespace fabsched::drafting {

// The settings of the dispatching rule.
struct DispatchRule {
  double look_ahead = 0.5;  // See Urgency.
  double fill_power = 0.5;  // How much a full batch is preferred; 0 for not at all.
  // What a unit of a machine's idle time counts for. It delays every job that waits, and serves
  // none.
  double idle_weight = 10;
};

struct BatchChoice {
  JobList jobs;  // The most urgent first.
  Opening opening;
  double index = 0;
};

// Forms a batch of each family that waits for the machine, and picks the one that serves the most
// urgency for each unit of the machine's time, its wait and preparation included. Nothing if no job
// is left that the machine may run.
std::optional<BatchChoice> ChooseBatch(const Draft& draft, const Backlog& backlog,
                                       const Urgency& urgency, const DispatchRule& rule, int stage,
                                       int machine);

}  // namespace fabsched::drafting
