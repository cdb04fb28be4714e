#include "core/check/faults/paper_faults.h"

#include <algorithm>
#include <vector>

#include "core/check/faults/field_checker.h"
#include "core/check/faults/objective_terms.h"

namespace fabsched {
namespace {

class PaperChecker {
 public:
  PaperChecker(const Problem& problem, FaultList& faults) : problem_(problem), faults_(faults) {}

  void Run() {
    const FieldPath path = {.list = "problem", .index = -1};
    RefuseIf(problem_.rebatching && problem_.stages.size() > 1, path, {"rebatching"});
    RefuseIf(!problem_.pinned_batches.empty(), path, {"pinned_batches"});
    RefuseIf(problem_.skip_bad_jobs, path, {"skip_bad_jobs"});
    const Objective objective = problem_.objective.value_or(Objective());
    for (const auto& [name, weight] : kObjectiveTerms) {
      RefuseIf(weight != &Objective::makespan && objective.*weight != 0,
               {.list = "objective", .index = -1}, {name});
    }
    for (int stage = 0; stage < std::ssize(problem_.stages); ++stage) CheckStage(stage);
    for (int job = 0; job < std::ssize(problem_.jobs); ++job) CheckJob(job);
  }

 private:
  void CheckStage(int index) {
    const Stage& stage = problem_.stages[index];
    const FieldPath path = PathOfStage(problem_, index);
    RefuseIf(stage.transfer_time != 0, path, {"transfer_time"});
    RefuseIf(!stage.setups.empty(), path, {"setups"});
    RefuseIf(stage.cleaning.has_value(), path, {"cleaning"});
    RefuseIf(!stage.family_limits.empty(), path, {"family_limits"});
    RefuseIf(stage.min_size != 0, path, {"min_size"});
    RefuseIf(stage.short_batches_from.has_value(), path, {"short_batches_from"});
    for (int number = 0; const Machine& machine : stage.machines) {
      const FieldPath place = PathOfMachine(problem_, index, number++);
      RefuseIf(machine.capacity != 0 && machine.capacity != stage.capacity, place, {"capacity"});
      RefuseIf(machine.time_factor != 0 && machine.time_factor != 1, place, {"time_factor"});
      RefuseIf(!machine.families.empty(), place, {"families"});
      RefuseIf(!machine.downtimes.empty(), place, {"downtimes"});
    }
  }

  void CheckJob(int index) {
    const Job& job = problem_.jobs[index];
    const FieldPath path = PathOfJob(problem_, index);
    RefuseIf(job.deadline.has_value(), path, {"deadline"});
    RefuseIf(!job.queue_limits.empty(), path, {"queue_limits"});
    RefuseIf(job.short_batches_from.has_value(), path, {"short_batches_from"});
    for (int entry = 0; const Step& step : job.steps) {
      RefuseIf(step.max_wait.has_value(), path, {"steps", entry, "max_wait"});
      RefuseIf(step.max_time.has_value(), path, {"steps", entry, "max_time"});
      RefuseIf(!step.machine_ids.empty(), path, {"steps", entry, "machine_ids"});
      RefuseIf(!step.id.empty(), path, {"steps", entry, "id"});
      RefuseIf(step.min_wait != 0, path, {"steps", entry, "min_wait"});
      RefuseIf(step.latest_start.has_value(), path, {"steps", entry, "latest_start"});
      RefuseIf(step.deterioration_rate.has_value(), path, {"steps", entry, "deterioration_rate"});
      RefuseIf(!step.machine_times.empty(), path, {"steps", entry, "machine_times"});
      ++entry;
    }
  }

  void RefuseIf(bool is_used, const FieldPath& path, Field field) {
    if (!is_used) return;
    const absl::string_view name = field.member != nullptr ? field.member : field.name;
    if (std::ranges::find(refused_, name) != refused_.end()) return;
    refused_.push_back(name);
    FieldChecker(faults_, path)
        .Refuse(field, " is beyond the paper's algorithms; leave it unset, or use the default ",
                "algorithm");
  }

  const Problem& problem_;
  FaultList& faults_;
  std::vector<absl::string_view> refused_;
};

}  // namespace

void FindPaperFaults(const Problem& problem, FaultList& faults) {
  PaperChecker(problem, faults).Run();
}

}  // namespace fabsched
