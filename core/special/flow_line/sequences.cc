#include "core/special/flow_line/sequences.h"

#include <algorithm>

namespace fabsched::special::flow_line {

LineSequences ListSchedule(const FlowLine& line, std::span<const JobOrder> stage_orders) {
  LineSequences sequences(line.stage_count());
  std::vector<double> ready = line.release;
  for (int stage = 0; stage < line.stage_count(); ++stage) {
    std::vector<double> free = line.stages[stage].available;
    sequences[stage].resize(free.size());
    for (const int job : stage_orders[stage]) {
      const auto first = std::ranges::min_element(free);
      *first = ready[job] = std::max(*first, ready[job]) + line.stages[stage].time[job];
      sequences[stage][first - free.begin()].push_back(job);
    }
  }
  return sequences;
}

std::vector<double> JobEnds(const FlowLine& line, const LineSequences& sequences) {
  std::vector<double> ends = line.release;
  for (int stage = 0; stage < line.stage_count(); ++stage) {
    const FlowLine::Stage& data = line.stages[stage];
    for (int machine = 0; machine < data.machine_count(); ++machine) {
      double free = data.available[machine];
      for (const int job : sequences[stage][machine]) {
        free = ends[job] = std::max(free, ends[job]) + data.time[job];
      }
    }
  }
  return ends;
}

double Makespan(const FlowLine& line, const LineSequences& sequences) {
  return std::ranges::max(JobEnds(line, sequences));
}

LineSequences ToSequences(const FlowLine& line, const LinePlan& plan) {
  LineSequences sequences(line.stage_count());
  for (int stage = 0; stage < line.stage_count(); ++stage) {
    for (const Sequence& batches : plan.sequences[stage]) {
      JobOrder& jobs = sequences[stage].emplace_back();
      for (const int batch : batches) jobs.push_back(plan.batches[batch].front());
    }
  }
  return sequences;
}

LinePlan ToPlan(const LineSequences& sequences) {
  LinePlan plan;
  for (size_t stage = 0; stage < sequences.size(); ++stage) {
    for (const JobOrder& jobs : sequences[stage]) {
      Sequence& batches = plan.sequences[stage].emplace_back();
      for (const int job : jobs) {
        batches.push_back(static_cast<int>(plan.batches.size()));
        plan.batches.push_back({job});
      }
    }
  }
  return plan;
}

}  // namespace fabsched::special::flow_line
