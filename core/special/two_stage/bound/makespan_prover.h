#pragma once

#include <memory>
#include <optional>

#include "core/bound/prover.h"
#include "core/model/instance.h"

namespace fabsched {

// Column generation and the exact search, for a plain problem. Null where neither can pay.
std::unique_ptr<Prover> CreateMakespanProver(const Instance& instance,
                                             std::optional<double> instant_bound);

}  // namespace fabsched
