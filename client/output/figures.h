// Figures for people. The json, jsonl and csv formats keep full precision instead.
#pragma once

#include <string>

#include "fabsched/v1/scheduler_service.pb.h"

namespace fabsched::client {

// With as many decimals as suit a schedule of this makespan.
std::string FormatTime(double time, double makespan);

// "4.21%". A gap that is not zero never looks like zero.
std::string FormatGap(double gap);

// "1.250 s".
std::string FormatElapsed(double seconds);

double ElapsedSeconds(const v1::SolveResponse& response);

}  // namespace fabsched::client
