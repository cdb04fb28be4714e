#include "core/bound/instant_bound.h"

#include "core/bound/makespan/instant/makespan_bound.h"

namespace fabsched {

Bounds InstantBounds(const Instance& instance) {
  Bounds bounds;
  if (instance.is_plain) bounds.Raise(instance, {.makespan = InstantBound(instance)});
  return bounds;
}

}  // namespace fabsched
