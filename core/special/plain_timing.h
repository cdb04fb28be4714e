// The times of a plain problem's plan, in which every batch starts as early as it can.
#pragma once

#include <vector>

#include "core/special/line_plan.h"
#include "core/special/plain_instance.h"

namespace fabsched {

// The started batches, on no machine yet, and an empty sequence for every machine.
LinePlan BlankPlan(const PlainInstance& instance);

// The profile of each batch of the plan.
std::vector<Profile> ProfilesOf(const PlainInstance& instance, const LinePlan& plan);

// For each batch, when it is ready for `stage`. Later stages' sequences may still be empty.
std::vector<double> ReadyTimes(const PlainInstance& instance, const LinePlan& plan, int stage);

// For each batch, when it starts `stage`; 0 for one that is not there.
std::vector<double> StartTimes(const PlainInstance& instance, const LinePlan& plan, int stage);

double Makespan(const PlainInstance& instance, const LinePlan& plan);

}  // namespace fabsched
