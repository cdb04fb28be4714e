#pragma once

#include "core/bound/instant/pools.h"

namespace fabsched {

// The least work that wear and cleaning add to that of the pool's least batches. It counts the
// cleanings after each machine's first batch, as if each were so much work.
double WearLoad(const JobsAlone& alone, const Pool& pool, double cleaning_work);

}  // namespace fabsched
