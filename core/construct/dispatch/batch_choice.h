#pragma once

#include <span>
#include <vector>

#include "core/construct/dispatch/booker.h"
#include "core/construct/dispatch/urgency.h"

namespace fabsched {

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
  // By family: the size of all the steps that the stage has yet to be given.
  std::span<const int64_t> size_left;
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
