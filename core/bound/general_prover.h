#pragma once

#include <memory>
#include <optional>

#include "core/bound/prover.h"
#include "core/model/instance.h"

namespace fabsched {

// For any problem: the exact searches, the Lagrangian bound and any prover of the makespan, each
// where it can pay. Null where none can. docs/internals/cost-bounds.md says why each is valid.
std::unique_ptr<Prover> CreateGeneralProver(const Instance& instance, std::optional<Bounds> instant,
                                            std::unique_ptr<Prover> makespan_prover = nullptr);

}  // namespace fabsched
