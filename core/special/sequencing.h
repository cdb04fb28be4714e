// Orders in which to batch the free jobs. Ties keep the caller's order.
#pragma once

#include <vector>

#include "core/model/instance.h"
#include "core/options.h"

namespace fabsched {

std::vector<int> SequenceJobs(const Instance& instance, SequencingRule rule);

}  // namespace fabsched
