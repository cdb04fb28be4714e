#pragma once

#include <memory>
#include <optional>

#include "core/bound/prover.h"
#include "core/model/instance.h"

namespace fabsched::special::two_stage {

// Bounds the makespan by column generation and the exact search, on the plain relaxation. Null
// where there is none, or neither can pay.
std::unique_ptr<Prover> CreateMakespanProver(const Instance& instance,
                                             std::optional<double> instant_bound);

}  // namespace fabsched::special::two_stage
