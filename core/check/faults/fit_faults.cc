#include "core/check/faults/fit_faults.h"

#include <algorithm>
#include <vector>

#include "core/model/limits.h"
#include "core/model/steps.h"

namespace fabsched {
namespace {

class FitChecker {
 public:
  FitChecker(const Problem& problem, std::span<const std::optional<StageFit>> stages,
             CheckedJobs& jobs, FaultList& faults)
      : problem_(problem),
        stages_(stages),
        jobs_(jobs),
        faults_(faults),
        started_batch_of_(problem.jobs.size()) {}

  void Run() {
    FieldChecker check(faults_, "started_batches");
    if (problem_.stages.size() == 1 && !problem_.started_batches.empty()) {
      check.Refuse(
          "a started batch needs a second stage, and the problem has one stage; leave its jobs "
          "out, and set its machine's available_time instead");
    } else if (check.CheckEntries({"the list"}, problem_.started_batches.size(), kMaxJobs)) {
      for (int batch = 0; batch < std::ssize(problem_.started_batches); ++batch) {
        CheckStartedBatch(batch);
      }
    }
    for (int job = 0; job < std::ssize(problem_.jobs); ++job) {
      if (!started_batch_of_[job]) CheckSteps(job);
    }
  }

 private:
  // Returns whether the job fits. Only its first misfit is told, as one cause often makes many.
  bool CheckSteps(int index) {
    if (!jobs_.has_route[index]) return false;
    const Job& job = problem_.jobs[index];
    const std::optional<int> started = started_batch_of_[index];
    FieldChecker check(jobs_.FaultsOf(index), PathOfJob(problem_, index));
    ForEachStep(job, [&](const Step& step, int step_index) {
      if (!check.sound()) return;
      if (step.stage > 1 || !started) {
        const std::optional<StageFit>& stage = stages_[step.stage - 1];
        if (stage) stage->CheckStep(job, step, step_index, check);
      } else if (step_index > 0) {
        check.Refuse(
            Field{"steps", step_index}, " is at stage 1, but started_batches[", *started,
            "] says that the job is past it; take the job out of that list, list only the ",
            "steps that are left, and set its release_time");
      } else if (CountSteps(job) == 1) {
        check.Refuse("steps has none after stage 1, which the job has done in started_batches[",
                     *started, "]; leave the job out of both lists");
      }
    });
    return check.sound() && !jobs_.IsSkipped(index);
  }

  void CheckStartedBatch(int index) {
    const StartedBatch& batch = problem_.started_batches[index];
    FieldChecker check(faults_, {.list = "started_batches", .index = index});
    check.CheckTime({"first_stage_end_time"}, batch.first_stage_end_time);
    if (batch.job_ids.empty()) check.Refuse("job_ids is empty; list its jobs, or remove it");
    if (!check.CheckEntries({"job_ids"}, batch.job_ids.size(), kMaxJobs)) return;

    std::vector<const Job*> members;
    for (const int job : ClaimJobs(index, check)) {
      if (CheckSteps(job)) members.push_back(&problem_.jobs[job]);
    }
    if (problem_.rebatching || members.empty()) return;
    if (const std::optional<StageFit>& second = stages_[1]) second->CheckBatch(members, check);
  }

  std::vector<int> ClaimJobs(int batch, FieldChecker& check) {
    const std::vector<std::string>& ids = problem_.started_batches[batch].job_ids;
    std::vector<int> members;
    for (int index = 0; index < std::ssize(ids); ++index) {
      const Field field = {"job_ids", index};
      const auto found = jobs_.index_of_id.find(ids[index]);
      if (found == jobs_.index_of_id.end()) {
        check.Refuse(field, " ", CallerText{ids[index]}, " is not in jobs; list the job there too");
      } else if (std::optional<int>& owner = started_batch_of_[found->second]) {
        check.Refuse(field, " ", CallerText{ids[index]}, " is already in started_batches[", *owner,
                     "]; list each job once");
      } else {
        owner = batch;
        members.push_back(found->second);
      }
    }
    return members;
  }

  const Problem& problem_;
  std::span<const std::optional<StageFit>> stages_;
  CheckedJobs& jobs_;
  FaultList& faults_;
  std::vector<std::optional<int>> started_batch_of_;
};

}  // namespace

void FindFitFaults(const Problem& problem, std::span<const std::optional<StageFit>> stages,
                   CheckedJobs& jobs, FaultList& faults) {
  FitChecker(problem, stages, jobs, faults).Run();
}

}  // namespace fabsched
