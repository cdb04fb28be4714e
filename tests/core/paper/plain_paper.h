// The paper's decoder, restated with no thought of speed.
#pragma once

#include <vector>

#include "core/model/problem.h"
#include "core/special/line_plan.h"
#include "core/special/plain_instance.h"

namespace fabsched::paper {

// Steps 1 to 4 of Heuristic 1, for a machine whose next position is `position`.
std::vector<JobList> PlainBatches(const PlainInstance& instance, std::vector<int> order,
                                  int position);

// Machine i gets the jobs of `order` from cuts[i - 1] to just before cuts[i].
LinePlan PlainDecode(const PlainInstance& instance, const std::vector<int>& order,
                     std::vector<int> cuts);

// The least makespan over all ways to cut `order`.
double BestOfAllCuts(const PlainInstance& instance, const std::vector<int>& order);

struct SimpleJob {
  double time;
  int size;
  double rate = 0;
};

// The problem of Sec. 3.1: one stage of one machine.
Problem OneMachine(int capacity, const std::vector<SimpleJob>& jobs);

}  // namespace fabsched::paper
