// Chooses the lower bounds that suit a problem: those of the two-stage path, those for any problem,
// or both.
#pragma once

#include <memory>
#include <optional>

#include "core/bound/bounds.h"
#include "core/bound/prover.h"
#include "core/model/instance.h"

namespace fabsched {

// They need no schedule, and take little longer than sorting the steps.
Bounds InstantBounds(const Instance& instance);

// Cheap. Null where no proof can pay. The instance must outlive the prover. Pass its InstantBounds
// if they are at hand, to save a step that is long for large problems.
std::unique_ptr<Prover> CreateProver(const Instance& instance,
                                     std::optional<Bounds> instant = std::nullopt);

}  // namespace fabsched
