// Orders in which to batch the free jobs. Ties keep the caller's order.
#pragma once

#include <vector>

#include "core/options.h"
#include "core/special/plain_instance.h"

namespace fabsched {

std::vector<int> SequenceJobs(const PlainInstance& instance, SequencingRule rule);

}  // namespace fabsched
