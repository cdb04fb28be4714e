#include "tests/support/schedule_checker.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>
#include <vector>

#include "absl/strings/str_cat.h"
#include "tests/support/plain_runs.h"

namespace fabsched {
namespace {

class ScheduleChecker {
 public:
  ScheduleChecker(const Problem& problem, const Schedule& schedule)
      : model_(problem), schedule_(schedule), members_(schedule.batches.size()) {}

  const PlainModel& model() const { return model_; }
  std::vector<PlainRun>& runs() { return runs_; }

  // Makes the runs, all with a start of 0.
  BrokenRule CheckArrangement() {
    for (size_t batch = 0; batch < members_.size(); ++batch) {
      if (const BrokenRule broken = ReadBatch(schedule_.batches[batch], members_[batch])) {
        return absl::StrCat("batch ", batch, " ", *broken);
      }
    }
    if (BrokenRule broken = CheckSteps()) return broken;
    for (const auto& [place, entry] : entries_) {
      const auto [stage, machine, position] = place;
      const PlainRun before = RunBefore(runs_.size(), stage, machine);
      const std::optional<PlainRun> run =
          model_.After(before, entry.jobs, entry.operation->clean_first);
      if (!run) return Name(*entry.operation) + " lacks a cleaning, or has one that cannot be";
      if (run->position != position) return Name(*entry.operation) + " is out of turn";
      runs_.push_back(*run);
    }
    return std::nullopt;
  }

  // Gives the runs the schedule's starts.
  BrokenRule CheckTimes() {
    std::vector<double> left = model_.releases();
    double makespan = 0;
    for (size_t index = 0; const auto& [place, entry] : entries_) {
      if (const BrokenRule broken = CheckTime(index++, *entry.operation, left)) {
        return absl::StrCat(Name(*entry.operation), " ", *broken);
      }
      makespan = std::max(makespan, entry.operation->end_time);
    }
    if (IsSame(schedule_.makespan - model_.origin(), makespan - model_.origin())) {
      return std::nullopt;
    }
    return absl::StrCat("the makespan is ", makespan, ", not ", schedule_.makespan);
  }

 private:
  struct Entry {
    const Operation* operation;
    std::span<const int> jobs;
  };

  static std::string Name(const Operation& operation) {
    return absl::StrCat("position ", operation.position, " of ", operation.machine_id);
  }

  bool IsSame(double a, double b) const {
    return std::isfinite(a) && model_.Miss(a, b) == 0 && model_.Miss(b, a) == 0;
  }

  PlainRun RunBefore(size_t index, int stage, int machine) const {
    const bool is_first =
        index == 0 || runs_[index - 1].stage != stage || runs_[index - 1].machine != machine;
    return is_first ? model_.Idle(stage, machine) : runs_[index - 1];
  }

  BrokenRule ReadBatch(const Batch& batch, std::vector<int>& jobs) {
    if (batch.job_ids.empty() || batch.operations.empty()) return "is empty";
    for (const std::string& id : batch.job_ids) {
      const std::optional<int> job = model_.FindJob(id);
      if (!job) return "holds the unknown job " + id;
      const bool is_new = placed_jobs_.insert(*job).second;
      if (!is_new && !model_.problem().rebatching) return "repeats job " + id;
      jobs.push_back(*job);
    }
    std::ranges::sort(jobs);
    if (model_.problem().rebatching && batch.operations.size() > 1) return "needs one operation";
    for (const Operation& operation : batch.operations) {
      if (BrokenRule broken = ReadOperation(operation, jobs)) return broken;
    }
    return std::nullopt;
  }

  BrokenRule ReadOperation(const Operation& operation, std::span<const int> jobs) {
    if (operation.stage < 1 || operation.stage > model_.stage_count()) return "has no such stage";
    const int stage = operation.stage - 1;
    const std::optional<int> machine = model_.FindMachine(stage, operation.machine_id);
    if (!machine) return "is on the unknown machine " + operation.machine_id;
    if (BrokenRule broken = model_.WhyNot(stage, *machine, jobs)) return broken;
    for (const int job : jobs) {
      if (!placed_steps_.emplace(job, stage).second) return "repeats a step";
    }
    const std::tuple place(stage, *machine, operation.position);
    if (!entries_.emplace(place, Entry{&operation, jobs}).second) return "shares its position";
    return std::nullopt;
  }

  BrokenRule CheckSteps() const {
    for (int job = 0; job < model_.job_count(); ++job) {
      for (int stage = 0; stage < model_.stage_count(); ++stage) {
        if (!model_.step(job, stage) || placed_steps_.contains({job, stage})) continue;
        return absl::StrCat("job ", model_.problem().jobs[job].id, " misses stage ", stage + 1);
      }
    }
    const std::set<std::vector<int>> formed(members_.begin(), members_.end());
    for (const std::vector<int>& kept : model_.kept_batches()) {
      if (!formed.contains(kept)) return "a started batch has changed its members";
    }
    return std::nullopt;
  }

  BrokenRule CheckTime(size_t index, const Operation& operation, std::vector<double>& left) {
    PlainRun& run = runs_[index];
    run.start = operation.start_time - model_.origin();
    if (!std::isfinite(run.start) || !IsSame(operation.end_time - model_.origin(), run.end())) {
      return absl::StrCat("must last ", run.duration, " from ", operation.start_time);
    }
    if (operation.setup_time != run.setup_time) {
      return absl::StrCat("needs a set-up of ", run.setup_time, ", not ", operation.setup_time);
    }
    const double prepared = RunBefore(index, run.stage, run.machine).end() + run.preparation;
    if (model_.Miss(prepared, run.start) > 0) return "starts before its machine is ready";
    if (model_.Clash(run) != nullptr) return "runs into a downtime";
    for (const int job : run.jobs) {
      const double ready = left[job] + model_.problem().stages[run.stage].transfer_time;
      if (model_.Miss(ready, run.start) > 0) return "starts before its jobs are ready";
      left[job] = run.end();
    }
    return std::nullopt;
  }

  const PlainModel model_;
  const Schedule& schedule_;
  std::vector<std::vector<int>> members_;  // By batch.
  std::set<int> placed_jobs_;
  std::set<std::pair<int, int>> placed_steps_;
  std::map<std::tuple<int, int, int>, Entry> entries_;  // By stage, machine and position.
  std::vector<PlainRun> runs_;
};

BrokenRule CheckOperationOrder(const Schedule& schedule) {
  for (const Batch& batch : schedule.batches) {
    if (!std::ranges::is_sorted(batch.operations, {}, &Operation::stage)) {
      return "a batch has its stages out of order";
    }
  }
  return std::nullopt;
}

BrokenRule CheckRules(ScheduleChecker& checker, const Schedule& schedule) {
  if (BrokenRule broken = CheckOperationOrder(schedule)) return broken;
  if (BrokenRule broken = checker.CheckArrangement()) return broken;
  return checker.CheckTimes();
}

}  // namespace

std::optional<std::string> FirstBrokenRule(const Problem& problem, const Schedule& schedule) {
  ScheduleChecker checker(problem, schedule);
  return CheckRules(checker, schedule);
}

testing::AssertionResult IsFeasible(const Problem& problem, const Schedule& schedule) {
  const BrokenRule broken = FirstBrokenRule(problem, schedule);
  return broken ? testing::AssertionFailure() << *broken : testing::AssertionSuccess();
}

testing::AssertionResult IsFeasibleAndMeasured(const Problem& problem, const Schedule& schedule) {
  ScheduleChecker checker(problem, schedule);
  if (const BrokenRule broken = CheckRules(checker, schedule)) {
    return testing::AssertionFailure() << *broken;
  }
  const Measures right = MeasureRuns(checker.model(), checker.runs());
  const Measures& stated = schedule.measures;
  // The schedule's times have lost digits to its clock, and weights multiply the loss.
  const double noise = 1e-7 + 1e-14 * checker.model().origin() * checker.model().job_count();
  const std::map<std::string, std::pair<double, double>> terms = {
      {"overrun", {stated.overrun, right.overrun}},
      {"cost", {stated.cost, right.cost}},
      {"flow_time", {stated.flow_time, right.flow_time}},
      {"tardiness", {stated.tardiness, right.tardiness}},
      {"late_jobs", {stated.late_jobs, right.late_jobs}},
      {"machine_time", {stated.machine_time, right.machine_time}},
      {"setup_cost", {stated.setup_cost, right.setup_cost}},
      {"moved_jobs", {stated.moved_jobs, right.moved_jobs}}};
  for (const auto& [name, values] : terms) {
    if (std::abs(values.first - values.second) <= noise + 1e-9 * values.second) continue;
    return testing::AssertionFailure()
           << name << " is " << values.second << ", not " << values.first;
  }
  return testing::AssertionSuccess();
}

bool IsArrangement(const Problem& problem, const Schedule& schedule) {
  return !ScheduleChecker(problem, schedule).CheckArrangement();
}

std::optional<Schedule> TimedWithoutOverrun(const Problem& problem, const Schedule& arrangement) {
  ScheduleChecker checker(problem, arrangement);
  if (checker.CheckArrangement() || !KeepLimitsBetweenSteps(checker.model(), checker.runs())) {
    return std::nullopt;
  }
  // What is missed now, a timer since a release or a deadline, any later timing misses too.
  Schedule timed = ScheduleOfRuns(checker.model(), checker.runs());
  return timed.measures.overrun == 0 ? std::optional(std::move(timed)) : std::nullopt;
}

}  // namespace fabsched
