#pragma once

#include <memory>

#include "core/bound/prover.h"
#include "core/model/instance.h"

namespace fabsched {

// Bounds the makespan by proving that of the plain relaxation. Cheap. Null where that cannot pay.
std::unique_ptr<Prover> CreateRelaxedProver(const Instance& instance);

}  // namespace fabsched
