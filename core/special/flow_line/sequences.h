// A schedule of a flow line, as the jobs that each machine runs.
#pragma once

#include <span>
#include <vector>

#include "core/special/flow_line/flow_line.h"
#include "core/special/line_plan.h"

namespace fabsched::special::flow_line {

using JobOrder = std::vector<int>;
using StageSequences = std::vector<JobOrder>;       // By machine.
using LineSequences = std::vector<StageSequences>;  // By stage.

// Each stage takes its jobs in its own order, and gives each to the machine that is free first.
LineSequences ListSchedule(const FlowLine& line, std::span<const JobOrder> stage_orders);

// By job: when it ends its last stage, if everything runs as early as it can.
std::vector<double> JobEnds(const FlowLine& line, const LineSequences& sequences);
double Makespan(const FlowLine& line, const LineSequences& sequences);

LineSequences ToSequences(const FlowLine& line, const LinePlan& plan);
LinePlan ToPlan(const LineSequences& sequences);

}  // namespace fabsched::special::flow_line
