#include "core/check/violations/load_checks.h"

#include <algorithm>
#include <string>

#include "core/model/batch_rules.h"

namespace fabsched {
namespace {

// Each check returns whether it has flagged the visit.
class LoadChecker {
 public:
  LoadChecker(const Instance& instance, const QueuedBatch& visit, const BatchFlagger& flagger)
      : instance_(instance), visit_(visit), flagger_(flagger) {
    for (const int step : visit.steps)
      load_.Include(StepAt(step), HasMachine() ? visit.machine : 0);
  }

  bool CheckFamily() const {
    if (!load_.is_mixed) return false;
    const int first = visit_.steps[0];
    const int stranger = *std::ranges::find_if(
        visit_.steps, [&](int step) { return StepAt(step).family != StepAt(first).family; });
    return Flag(visit_.steps, "mixes families: ", flagger_.NameStep(stranger),
                " is not of the family of ", flagger_.NameStep(first), " at stage ",
                visit_.stage + 1);
  }

  bool CheckCapacity() const {
    const int limit =
        instance_.stages[visit_.stage].family_capacity[StepAt(visit_.steps[0]).family];
    const int capacity = std::min(MachineCapacity(), limit);
    if (load_.size <= capacity) return false;
    std::string owner = absl::StrCat("stage ", visit_.stage + 1);
    if (limit < MachineCapacity()) {
      owner = "its family at " + owner;
    } else if (capacity < instance_.stage_capacity[visit_.stage]) {
      owner = flagger_.NameMachine(visit_);
    }
    return Flag(visit_.steps, "has a total size of ", load_.size, ", which exceeds the capacity ",
                capacity, " of ", owner);
  }

  bool CheckQualification() const {
    // A job that is too large for the machine is not in its set either.
    const StepList steps = StepsWhere([&](const StepData& step) {
      return HasMachine() && !step.machines.Has(visit_.machine) && step.size <= MachineCapacity();
    });
    return !steps.empty() && Flag(steps, "is on ", flagger_.NameMachine(visit_),
                                  ", which may not run ", NameJobs(flagger_.IdsOf(steps)),
                                  "; see the machine's families and the step's machine_ids",
                                  StepAt(steps[0]).max_time < kNever ? " and max_time" : "");
  }

  bool CheckMaxTime() const {
    const StepList steps = StepsWhere(
        [&](const StepData& step) { return HasMachine() && step.max_time < load_.time; });
    return !steps.empty() &&
           Flag(steps, "has a normal time of ", Decimal(load_.time), " at stage ", visit_.stage + 1,
                ", which exceeds the max_time of ", NameJobs(flagger_.IdsOf(steps)));
  }

 private:
  const StepData& StepAt(int step) const { return instance_.steps[step]; }
  bool HasMachine() const { return visit_.machine != kUnknownMachine; }

  int MachineCapacity() const {
    return HasMachine() ? instance_.machines[visit_.stage][visit_.machine].capacity
                        : instance_.stage_capacity[visit_.stage];
  }

  StepList StepsWhere(const auto& is_at_fault) const {
    StepList steps;
    for (const int step : visit_.steps) {
      if (is_at_fault(StepAt(step))) steps.push_back(step);
    }
    return steps;
  }

  bool Flag(const StepList& steps, const auto&... pieces) const {
    flagger_.FlagSteps(visit_.index, steps, pieces...);
    return true;
  }

  const Instance& instance_;
  const QueuedBatch& visit_;
  const BatchFlagger& flagger_;
  BatchLoad load_;
};

}  // namespace

void CheckLoad(const Instance& instance, std::span<const QueuedBatch> visits,
               const BatchFlagger& flagger) {
  for (const auto check : {&LoadChecker::CheckFamily, &LoadChecker::CheckCapacity,
                           &LoadChecker::CheckQualification, &LoadChecker::CheckMaxTime}) {
    for (const QueuedBatch& visit : visits) {
      if (!visit.steps.empty() && (LoadChecker(instance, visit, flagger).*check)()) break;
    }
  }
}

}  // namespace fabsched
