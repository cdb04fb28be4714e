// The most urgent steps of a pool, as a problem of their own.
#pragma once

#include <optional>

#include "core/bound/instant/pools.h"

namespace fabsched {

// One stage, no cost, and a job for each step. It has the step's tightest limit against the clock,
// and the job's deadline brought forward by the tail. No schedule of the whole problem misses those
// limits by less than the part's least overrun, and no limit is in two parts.
struct UrgentPart {
  Instance instance;
  double overrun_alone;  // What those limits add to the overrun of the jobs alone.
};

// Nothing if no two such steps compete.
std::optional<UrgentPart> UrgentPartOf(const JobsAlone& alone, const Pool& pool);

}  // namespace fabsched
