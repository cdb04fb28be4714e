#include "core/lower_bounds.h"

#include "core/bound/general_prover.h"
#include "core/bound/instant/general_bounds.h"
#include "core/special/two_stage/bound/instant/makespan_bound.h"
#include "core/special/two_stage/bound/makespan_prover.h"
#include "core/special/two_stage/bound/plain_relaxation.h"
#include "core/special/two_stage/bound/relaxed_prover.h"

namespace fabsched {

Bounds InstantBounds(const Instance& instance) {
  Bounds bounds;
  if (instance.is_plain) {
    bounds.Raise(instance, {.makespan = InstantBound(instance)});
    return bounds;
  }
  // The relaxation doubles the time, which only a makespan that costs something is worth.
  const std::optional<Instance> plain =
      instance.objective.makespan > 0 ? PlainRelaxation(instance) : std::nullopt;
  bounds.Raise(instance, GeneralBounds(instance, plain ? InstantBound(*plain) : 0));
  return bounds;
}

std::unique_ptr<Prover> CreateProver(const Instance& instance, std::optional<Bounds> instant) {
  if (instance.is_plain) {
    return CreateMakespanProver(instance,
                                instant ? std::optional(instant->makespan) : std::nullopt);
  }
  return CreateGeneralProver(instance, instant, CreateRelaxedProver(instance));
}

}  // namespace fabsched
