// Lower bounds that take time. docs/internals/bounds.md says why each is valid.
#pragma once

#include <cstdint>
#include <optional>

#include "core/bound/bounds.h"
#include "core/model/instance.h"
#include "core/model/plan.h"

namespace fabsched {

// Raises the bounds in small steps. Steps are measured in work and never by a
// clock, so the same calls give the same results. One thread at a time may use it.
class Prover {
 public:
  virtual ~Prover() = default;

  // Shows it a feasible plan, the better the more useful. Call it before the first step, and now
  // and then afterwards.
  virtual void Observe(const Plan& plan) = 0;

  // About a millisecond of work, at any size.
  virtual void Step() = 0;

  // Whether more steps would change nothing.
  virtual bool done() const = 0;

  // Valid after every step, and never fall.
  virtual Bounds bounds() const = 0;

  // A rough guess of the steps before the bound beats the instant one.
  virtual int64_t expected_steps() const = 0;

  // A plan better than any observed, if one has been found since the last call.
  virtual std::optional<Plan> TakePlan() = 0;
};

}  // namespace fabsched
