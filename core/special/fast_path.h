#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "core/model/random.h"
#include "core/search/member.h"
#include "core/special/anneal.h"
#include "core/special/line_plan.h"

namespace fabsched::special {

// One of the anneals that make up a cooling.
struct Phase {
  double end = 1;  // The progress of the cooling at which it is cold.
  int speed = 1;   // So many of its moves count as one evaluation, since they take as long.
  std::function<std::unique_ptr<Anneal>(const LinePlan& start, uint64_t seed)> make;
};

// How a member is to cool.
struct Treatment {
  double sweeps = 0;       // Evaluations for each job.
  bool is_gentle = false;  // It is to stay close to its start.
};

// A local search for problems of one structure, whose cost is the makespan. It ignores every rule
// that it does not know. Thread-safe; the instance must outlive it.
class FastPath {
 public:
  virtual ~FastPath() = default;

  // `plan` is any fair schedule.
  virtual Pace pace(const LinePlan& plan) const = 0;

  virtual LinePlan FirstPlan() const = 0;

  // Under the rules that it knows.
  virtual double MakespanOf(const LinePlan& plan) const = 0;

  // Works for about a millisecond on what the anneals share, and says whether that is ready.
  virtual bool Prepare() { return true; }

  // Another start, which an anneal of `plan` would seldom come to.
  virtual LinePlan Vary(LinePlan plan, Random& /*random*/) const { return plan; }

  // The last is not rough.
  virtual std::vector<Phase> Phases(const LinePlan& start, Treatment treatment) const = 0;
};

}  // namespace fabsched::special
