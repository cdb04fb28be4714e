#pragma once

#include <span>
#include <vector>

#include "core/construct/dispatch/booker.h"
#include "core/construct/dispatch/urgency.h"

namespace fabsched {

// The settings of the dispatching rule.
struct DispatchRule {
  double look_ahead = 0.5;  // See Urgency.
  double fill_power = 0.5;  // How much a full batch is preferred; 0 for not at all.
  // What a unit of a machine's idle time counts for. It delays every job that waits, and serves
  // none.
  double idle_weight = 10;
};

// A machine that is to choose its next batch.
struct Vacancy {
  Solution& solution;
  std::span<const Leg> legs;
  const Urgency& urgency;
  const Booker& booker;
  const DispatchRule& rule;
  int stage;
  int machine;
  // A leg that arrives later is waited for only to fill a short batch: another could run first.
  double horizon;
};

struct BatchChoice {
  std::vector<int> legs;  // The most urgent first. None if all are beyond the horizon.
  double ready = 0;
  Forecast run;
  double index = 0;  // The urgency served for each unit of the machine's time.
};

// Takes legs of one family by their own indexes, each if it raises the batch's.
BatchChoice FormBatch(const Vacancy& vacancy, std::span<const int> mates);

}  // namespace fabsched
