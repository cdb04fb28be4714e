#include "core/bound/prover.h"

#include "core/bound/general_prover.h"
#include "core/special/two_stage/bound/makespan_prover.h"

namespace fabsched {

std::unique_ptr<Prover> Prover::Create(const Instance& instance, std::optional<Bounds> instant) {
  if (!instance.is_plain) return CreateGeneralProver(instance, instant);
  return CreateMakespanProver(instance, instant ? std::optional(instant->makespan) : std::nullopt);
}

}  // namespace fabsched
