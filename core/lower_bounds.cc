#include "core/lower_bounds.h"

#include "core/bound/general_prover.h"
#include "core/bound/instant/general_bounds.h"
#include "core/special/plain_instance.h"
#include "core/special/two_stage/bound/instant/makespan_bound.h"
#include "core/special/two_stage/bound/makespan_prover.h"

namespace fabsched {

Bounds InstantBounds(const Instance& instance) {
  Bounds bounds;
  // The relaxation doubles the time, which only a makespan that costs something is worth.
  if (instance.objective.makespan > 0 && HasPlainRelaxation(instance)) {
    bounds.Raise(instance,
                 {.makespan = special::two_stage::InstantBound(PlainInstance::From(instance))});
  }
  if (!IsPlain(instance)) bounds.Raise(instance, GeneralBounds(instance, bounds.makespan));
  return bounds;
}

std::unique_ptr<Prover> CreateProver(const Instance& instance, std::optional<Bounds> instant) {
  using special::two_stage::CreateMakespanProver;
  if (IsPlain(instance)) {
    return CreateMakespanProver(instance,
                                instant ? std::optional(instant->makespan) : std::nullopt);
  }
  return CreateGeneralProver(instance, instant, CreateMakespanProver(instance, std::nullopt));
}

}  // namespace fabsched
