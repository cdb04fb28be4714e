#include "core/check/violations/load_checks.h"

#include <algorithm>
#include <string>
#include <vector>

#include "core/model/batch_rules.h"

namespace fabsched {
namespace {

// Each check returns whether it has flagged the visit.
class LoadChecker {
 public:
  LoadChecker(const Instance& instance, int batch, std::span<const int> jobs, BatchVisit visit,
              const BatchFlagger& flagger)
      : instance_(instance), batch_(batch), visit_(visit), flagger_(flagger) {
    // A started job among others has no step at stage 1, and is flagged for being there.
    for (const int job : jobs) {
      if (StepOf(job).visited) jobs_.push_back(job);
    }
    load_ = LoadOf(instance, visit.stage, jobs_);
  }

  bool CheckFamily() const {
    if (!load_.is_mixed) return false;
    const int stranger = *std::ranges::find_if(
        jobs_, [&](int job) { return StepOf(job).family != StepOf(jobs_[0]).family; });
    flagger_.FlagJobs(batch_, jobs_, "mixes families: job ", Quote(instance_.job_ids[stranger]),
                      " is not of the family of job ", Quote(instance_.job_ids[jobs_[0]]),
                      " at stage ", visit_.stage + 1);
    return true;
  }

  bool CheckCapacity() const {
    if (jobs_.empty()) return false;
    const int limit = instance_.stages[visit_.stage].family_capacity[StepOf(jobs_[0]).family];
    const int capacity = std::min(MachineCapacity(), limit);
    if (load_.size <= capacity) return false;
    std::string owner = absl::StrCat("stage ", visit_.stage + 1);
    if (limit < MachineCapacity()) {
      owner = "its family at " + owner;
    } else if (capacity < instance_.stage_capacity[visit_.stage]) {
      owner = flagger_.NameMachine(visit_.stage, *visit_.machine);
    }
    flagger_.FlagJobs(batch_, jobs_, "has a total size of ", load_.size,
                      ", which exceeds the capacity ", capacity, " of ", owner);
    return true;
  }

  bool CheckQualification() const {
    if (!visit_.machine) return false;
    // A job that is too large for the machine is not in its set either.
    const std::vector<std::string> ids = IdsWhere([&](int job) {
      return !StepOf(job).machines.Has(*visit_.machine) &&
             instance_.jobs[job].size <= MachineCapacity();
    });
    if (ids.empty()) return false;
    flagger_.Flag(batch_, ids, "is on ", flagger_.NameMachine(visit_.stage, *visit_.machine),
                  ", which may not run ", NameJobs(ids),
                  "; see the machine's families and the step's machine_ids");
    return true;
  }

  bool CheckMaxTime() const {
    const std::vector<std::string> ids =
        IdsWhere([&](int job) { return StepOf(job).max_time < load_.time; });
    if (ids.empty()) return false;
    flagger_.Flag(batch_, ids, "has a normal time of ", Decimal(load_.time), " at stage ",
                  visit_.stage + 1, ", which exceeds the max_time of ", NameJobs(ids));
    return true;
  }

 private:
  const GridStep& StepOf(int job) const { return instance_.step(visit_.stage, job); }

  int MachineCapacity() const {
    return visit_.machine ? instance_.machines[visit_.stage][*visit_.machine].capacity
                          : instance_.stage_capacity[visit_.stage];
  }

  std::vector<std::string> IdsWhere(const auto& is_at_fault) const {
    std::vector<std::string> ids;
    for (const int job : jobs_) {
      if (is_at_fault(job)) ids.push_back(instance_.job_ids[job]);
    }
    return ids;
  }

  const Instance& instance_;
  int batch_;
  BatchVisit visit_;
  const BatchFlagger& flagger_;
  JobList jobs_;
  BatchLoad load_;
};

}  // namespace

void CheckLoad(const Instance& instance, int batch, std::span<const int> jobs,
               std::span<const BatchVisit> visits, const BatchFlagger& flagger) {
  for (const auto check : {&LoadChecker::CheckFamily, &LoadChecker::CheckCapacity,
                           &LoadChecker::CheckQualification, &LoadChecker::CheckMaxTime}) {
    for (const BatchVisit& visit : visits) {
      if ((LoadChecker(instance, batch, jobs, visit, flagger).*check)()) break;
    }
  }
}

}  // namespace fabsched
