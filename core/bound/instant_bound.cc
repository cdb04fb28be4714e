#include "core/bound/instant_bound.h"

#include "core/bound/instant/general_bounds.h"
#include "core/special/two_stage/bound/instant/makespan_bound.h"

namespace fabsched {

Bounds InstantBounds(const Instance& instance) {
  Bounds bounds;
  bounds.Raise(instance, instance.is_plain ? Bounds{.makespan = InstantBound(instance)}
                                           : GeneralBounds(instance));
  return bounds;
}

}  // namespace fabsched
