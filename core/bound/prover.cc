#include "core/bound/prover.h"

namespace fabsched {

std::unique_ptr<Prover> Prover::Create(const Instance& /*instance*/) { return nullptr; }

}  // namespace fabsched
