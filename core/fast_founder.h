// Chooses the fast path that suits a problem, or one that the problem is near to.
// docs/internals/makespan-search.md has the test of nearness.
#pragma once

#include <memory>

#include "core/incumbent.h"
#include "core/model/plan.h"
#include "core/search/member.h"

namespace fabsched {

// The first member of EDA-DE's population, or null if the problem needs the general search. The
// incumbent has a plan. `warm_start` is a caller's that is worth keeping, or null.
std::unique_ptr<Member> FastFounder(const Incumbent& incumbent, const Plan* warm_start);

}  // namespace fabsched
