#include "tests/support/schedule_checker.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"

namespace fabsched {
namespace {

using BrokenRule = std::optional<std::string>;

// A few roundings' worth, so that the check stays sharp on a Unix-time clock.
bool NearlyEqual(double a, double b) {
  return std::isfinite(a) && std::isfinite(b) &&
         std::abs(a - b) <= 1e-9 + 1e-13 * std::max(std::abs(a), std::abs(b));
}

bool NotBefore(double time, double limit) { return time >= limit || NearlyEqual(time, limit); }

class ScheduleChecker {
 public:
  explicit ScheduleChecker(const Problem& problem) : problem_(problem) {
    for (const Job& job : problem.jobs) unplaced_[job.id] = &job;
    for (const StartedBatch& batch : problem.started_batches) {
      started_[{batch.job_ids.begin(), batch.job_ids.end()}] = batch.first_stage_end_time;
    }
    for (int number = 0; const Stage& stage : problem.stages) {
      ++number;
      for (const Machine& machine : stage.machines) queues_[{number, machine.id}].machine = machine;
      for (int i = 1; i <= stage.machine_count; ++i) {
        const std::string id = absl::StrCat("S", number, "-M", i);
        queues_[{number, id}].machine.id = id;
      }
    }
  }

  BrokenRule Check(const Schedule& schedule) {
    for (size_t i = 0; i < schedule.batches.size(); ++i) {
      if (const BrokenRule broken = CheckBatch(schedule.batches[i])) {
        return absl::StrCat("batch ", i, " ", *broken);
      }
    }
    if (!unplaced_.empty()) return "job " + unplaced_.begin()->first + " is in no batch";
    if (!started_.empty()) return "a started batch has changed its members";
    for (auto& [key, queue] : queues_) {
      if (const BrokenRule broken = CheckQueue(queue)) return key.second + " " + *broken;
    }
    if (NearlyEqual(schedule.makespan, last_end_)) return std::nullopt;
    return absl::StrCat("the makespan is ", last_end_, ", not ", schedule.makespan);
  }

 private:
  struct Queue {
    Machine machine;
    std::vector<Operation> operations;
  };

  BrokenRule CheckBatch(const Batch& batch) {
    if (batch.job_ids.empty()) return "is empty";
    std::vector<const Job*> jobs;
    double ready = 0;
    for (const std::string& id : batch.job_ids) {
      const auto entry = unplaced_.extract(id);
      if (entry.empty()) return "holds the unknown or repeated job " + id;
      jobs.push_back(entry.mapped());
      if (jobs.back()->family != jobs.front()->family) return "mixes families";
      ready = std::max(ready, jobs.back()->release_time);
    }
    int stage = 1;
    if (const auto started = started_.extract({batch.job_ids.begin(), batch.job_ids.end()})) {
      stage = 2;
      ready = started.mapped();
    }
    if (stage - 1 + batch.operations.size() != problem_.stages.size()) {
      return "needs one operation per remaining stage";
    }
    for (const Operation& operation : batch.operations) {
      if (operation.stage != stage++) return "has its stages out of order";
      if (!NotBefore(operation.start_time, ready)) return "starts before it is ready";
      if (BrokenRule broken = CheckOperation(operation, jobs)) return broken;
      ready = operation.end_time;
      last_end_ = std::max(last_end_, operation.end_time);
    }
    return std::nullopt;
  }

  BrokenRule CheckOperation(const Operation& operation, const std::vector<const Job*>& jobs) {
    const auto queue = queues_.find({operation.stage, operation.machine_id});
    if (queue == queues_.end()) return "is on the unknown machine " + operation.machine_id;
    queue->second.operations.push_back(operation);

    int64_t load = 0;
    double time = 0;
    double rate = 0;
    for (const Job* job : jobs) {
      load += job->size;
      time = std::max(time, job->stage_times[operation.stage - 1]);
      rate = std::max(rate, job->deterioration_rate);
    }
    if (load > problem_.stages[operation.stage - 1].capacity) return "exceeds the capacity";
    const double end = operation.start_time + time * std::pow(operation.position, rate);
    if (NearlyEqual(operation.end_time, end)) return std::nullopt;
    return absl::StrCat("must end stage ", operation.stage, " at ", end, ", not ",
                        operation.end_time);
  }

  static BrokenRule CheckQueue(Queue& queue) {
    std::ranges::sort(queue.operations, {}, &Operation::position);
    int position = queue.machine.completed_batches;
    double free = queue.machine.available_time;
    for (const Operation& operation : queue.operations) {
      if (operation.position != ++position) {
        return absl::StrCat("has position ", operation.position, " in place of ", position);
      }
      if (!NotBefore(operation.start_time, free)) {
        return absl::StrCat("is still busy when position ", position, " starts");
      }
      free = operation.end_time;
    }
    return std::nullopt;
  }

  const Problem& problem_;
  std::map<std::string, const Job*> unplaced_;
  std::map<std::set<std::string>, double> started_;  // Those not yet met, and when they are ready.
  std::map<std::pair<int, std::string>, Queue> queues_;
  double last_end_ = 0;
};

}  // namespace

std::optional<std::string> FirstBrokenRule(const Problem& problem, const Schedule& schedule) {
  return ScheduleChecker(problem).Check(schedule);
}

testing::AssertionResult IsFeasible(const Problem& problem, const Schedule& schedule) {
  const BrokenRule broken = FirstBrokenRule(problem, schedule);
  return broken ? testing::AssertionFailure() << *broken : testing::AssertionSuccess();
}

}  // namespace fabsched
