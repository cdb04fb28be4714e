// The fast path for plain problems: anneals that refuse most moves on their price alone.
// docs/internals/makespan-search.md describes it.
#pragma once

#include <memory>

#include "core/model/instance.h"
#include "core/special/fast_path.h"

namespace fabsched::special::two_stage {

// It searches PlainInstance::From(instance). `horizon` is the makespan of any fair schedule, and
// none is below `lower_bound`.
std::unique_ptr<FastPath> MakeMakespanSearch(const Instance& instance, double horizon,
                                             double lower_bound);

}  // namespace fabsched::special::two_stage
