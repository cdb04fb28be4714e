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
      : model_(problem), schedule_(schedule) {}

  const PlainModel& model() const { return model_; }
  std::vector<PlainRun>& runs() { return runs_; }

  // Makes the runs, all with a start of 0.
  BrokenRule CheckArrangement() {
    for (size_t batch = 0; batch < schedule_.batches.size(); ++batch) {
      if (const BrokenRule broken = ReadBatch(schedule_.batches[batch])) {
        return absl::StrCat("batch ", batch, " ", *broken);
      }
    }
    if (BrokenRule broken = CheckSteps()) return broken;
    for (const auto& [place, entry] : entries_) {
      const auto [stage, machine, position] = place;
      const bool is_first =
          runs_.empty() || runs_.back().stage != stage || runs_.back().machine != machine;
      const std::optional<PlainRun> run =
          model_.After(is_first ? model_.Idle(stage, machine) : runs_.back(), entry.steps,
                       entry.operation->clean_first);
      if (!run) return Name(*entry.operation) + " lacks a cleaning, or has one that cannot be";
      if (run->position != position) return Name(*entry.operation) + " is out of turn";
      runs_.push_back(*run);
    }
    if (PlainLinks(model_, runs_).HasCircle()) return "batches wait on each other in a circle";
    return CheckPins();
  }

  // Gives the runs the schedule's starts.
  BrokenRule CheckTimes() {
    double makespan = 0;
    for (size_t index = 0; const auto& [place, entry] : entries_) {
      runs_[index++].start = entry.operation->start_time - model_.origin();
      makespan = std::max(makespan, entry.operation->end_time);
    }
    if (BrokenRule broken = CheckEachRun(&ScheduleChecker::CheckTime)) return broken;
    if (IsSame(schedule_.makespan - model_.origin(), makespan - model_.origin())) {
      return std::nullopt;
    }
    return absl::StrCat("the makespan is ", makespan, ", not ", schedule_.makespan);
  }

  BrokenRule CheckReasons() const { return CheckEachRun(&ScheduleChecker::CheckReason); }

 private:
  struct Entry {
    const Batch* batch;
    const Operation* operation;
    std::vector<int> steps;
  };

  static std::string Name(const Operation& operation) {
    return absl::StrCat("position ", operation.position, " of ", operation.machine_id);
  }

  bool IsSame(double a, double b) const {
    return std::isfinite(a) && model_.Miss(a, b) == 0 && model_.Miss(b, a) == 0;
  }

  BrokenRule ReadBatch(const Batch& batch) {
    if (batch.job_ids.empty() || batch.operations.empty()) return "is empty";
    if (!batch.step_ids.empty() && batch.step_ids.size() != batch.job_ids.size()) {
      return "needs a step id for each job";
    }
    if (model_.problem().rebatching && batch.operations.size() > 1) return "needs one operation";
    for (const std::string& id : batch.job_ids) {
      if (!model_.problem().rebatching && !placed_jobs_.insert(id).second) return "repeats " + id;
    }
    for (const Operation& operation : batch.operations) {
      if (BrokenRule broken = ReadOperation(batch, operation)) return broken;
    }
    return std::nullopt;
  }

  BrokenRule ReadOperation(const Batch& batch, const Operation& operation) {
    if (operation.stage < 1 || operation.stage > model_.stage_count()) return "has no such stage";
    const int stage = operation.stage - 1;
    const std::optional<int> machine = model_.FindMachine(stage, operation.machine_id);
    if (!machine) return "is on the unknown machine " + operation.machine_id;
    std::vector<int> steps;
    for (size_t entry = 0; entry < batch.job_ids.size(); ++entry) {
      const std::optional<int> step = model_.FindStep(batch, entry, stage);
      if (!step) return "holds an unknown step of " + batch.job_ids[entry];
      if (!placed_steps_.insert(*step).second) return "repeats a step";
      steps.push_back(*step);
    }
    std::ranges::sort(steps);
    if (BrokenRule broken = model_.WhyNot(*machine, steps)) return broken;
    const std::tuple place(stage, *machine, operation.position);
    if (!entries_.emplace(place, Entry{&batch, &operation, steps}).second) {
      return "shares its position";
    }
    return std::nullopt;
  }

  BrokenRule CheckSteps() const {
    for (int step = 0; step < std::ssize(model_.steps()); ++step) {
      if (placed_steps_.contains(step)) continue;
      return absl::StrCat("job ", model_.JobOf(step).id, " misses stage ",
                          model_.steps()[step].stage + 1);
    }
    std::set<std::vector<int>> formed;
    for (const auto& [place, entry] : entries_) formed.insert(entry.steps);
    for (const std::vector<int>& kept : model_.kept_batches()) {
      if (!formed.contains(kept)) return "a started batch has changed its members";
    }
    return std::nullopt;
  }

  BrokenRule CheckPins() const {
    for (int stage = 0; stage < model_.stage_count(); ++stage) {
      for (int machine = 0; machine < std::ssize(model_.machines(stage)); ++machine) {
        int position = model_.Idle(stage, machine).position;
        for (const std::vector<int>& pin : model_.pins(stage, machine)) {
          const auto entry = entries_.find({stage, machine, ++position});
          if (entry != entries_.end() && entry->second.steps == pin) continue;
          return "the pins of " + model_.machines(stage)[machine].id + " must run first, unchanged";
        }
      }
    }
    return std::nullopt;
  }

  template <typename Check>
  BrokenRule CheckEachRun(Check check) const {
    const PlainLinks links(model_, runs_);
    for (int index = 0; const auto& [place, entry] : entries_) {
      if (const BrokenRule broken = (this->*check)(links, index++, entry)) {
        return absl::StrCat(Name(*entry.operation), " ", *broken);
      }
    }
    return std::nullopt;
  }

  BrokenRule CheckTime(const PlainLinks& links, int index, const Entry& entry) const {
    const PlainRun& run = runs_[index];
    const Operation& operation = *entry.operation;
    if (!std::isfinite(run.start) || !IsSame(operation.end_time - model_.origin(), run.end())) {
      return absl::StrCat("must last ", run.duration, " from ", operation.start_time);
    }
    if (operation.setup_time != run.setup_time) {
      return absl::StrCat("needs a set-up of ", run.setup_time, ", not ", operation.setup_time);
    }
    const auto starts_before = [&](double time) { return model_.Miss(time, run.start) > 0; };
    if (starts_before(links.PreparedTime(index))) return "starts before its machine is ready";
    if (model_.Clash(run) != nullptr) return "runs into a downtime";
    if (run.short_from && starts_before(*run.short_from)) return "is too short to start yet";
    for (const int step : run.steps) {
      if (starts_before(links.ReadyTime(step))) return "starts before its jobs are ready";
    }
    return std::nullopt;
  }

  BrokenRule CheckReason(const PlainLinks& links, int index, const Entry& entry) const {
    const StartReason reason = entry.operation->start_reason;
    const std::optional<int> job = entry.operation->start_job_index;
    if (job.has_value() != (reason == StartReason::kJob || reason == StartReason::kLimit) ||
        job.value_or(0) < 0 || job.value_or(0) >= std::ssize(entry.steps)) {
      return "has a wrong start_job_index";
    }
    const int step = model_.FindStep(*entry.batch, job.value_or(0), runs_[index].stage).value();
    if (IsReason(links, index, reason, step)) return std::nullopt;
    return absl::StrCat("does not start when it does for reason ", static_cast<int>(reason));
  }

  bool IsReason(const PlainLinks& links, int index, StartReason reason, int step) const {
    const PlainRun& run = runs_[index];
    double unhindered = std::max(links.PreparedTime(index), run.short_from.value_or(0));
    for (const int member : run.steps) unhindered = std::max(unhindered, links.ReadyTime(member));
    const bool waits = model_.Miss(run.start, unhindered) > 0;
    switch (reason) {
      case StartReason::kMachine:
        return IsSame(run.start, links.PreparedTime(index));
      case StartReason::kJob:
        return IsSame(run.start, links.ReadyTime(step));
      case StartReason::kMinSize:
        return run.short_from && IsSame(run.start, *run.short_from);
      case StartReason::kLimit:  // Any sooner, and the job would miss a limit, or miss it by more.
        return waits && std::ranges::any_of(model_.limits(), [&](const PlainLimit& limit) {
                 return limit.from == step &&
                        model_.Miss(run.start, run.start + links.Lateness(limit)) == 0;
               });
      case StartReason::kDowntime:
        return waits && FollowsDowntime(links, index, unhindered);
      default:
        return false;
    }
  }

  // Whether the run starts straight after a downtime, and fits nowhere before it once it could
  // start and the limits of its steps let it.
  bool FollowsDowntime(const PlainLinks& links, int index, double unhindered) const {
    const PlainRun& run = runs_[index];
    PlainRun sooner = run;
    sooner.start = unhindered;
    for (const PlainLimit& limit : model_.limits()) {
      if (!limit.from || links.RunOf(*limit.from) != index) continue;
      sooner.start = std::max(sooner.start, run.start + std::min(0.0, links.Lateness(limit)));
    }
    DelayRun(model_, sooner.start, sooner);
    return IsSame(sooner.start, run.start) &&
           std::ranges::any_of(model_.machines(run.stage)[run.machine].downtimes,
                               [&](const Downtime& down) {
                                 return IsSame(run.start, down.end_time + run.preparation);
                               });
  }

  const PlainModel model_;
  const Schedule& schedule_;
  std::set<std::string> placed_jobs_;
  std::set<int> placed_steps_;
  std::map<std::tuple<int, int, int>, Entry> entries_;  // By stage, machine and position.
  std::vector<PlainRun> runs_;                          // Beside the entries.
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
  const double noise =
      1e-7 + 1e-14 * checker.model().origin() * std::ssize(checker.model().steps());
  const std::map<std::string, std::pair<double, double>> terms = {
      {"overrun", {stated.overrun, right.overrun}},
      {"cost", {stated.cost, right.cost}},
      {"flow_time", {stated.flow_time, right.flow_time}},
      {"tardiness", {stated.tardiness, right.tardiness}},
      {"late_jobs", {stated.late_jobs, right.late_jobs}},
      {"machine_time", {stated.machine_time, right.machine_time}},
      {"setup_cost", {stated.setup_cost, right.setup_cost}},
      {"moved_jobs", {stated.moved_jobs, right.moved_jobs}},
      {"weighted_overrun", {stated.weighted_overrun, right.weighted_overrun}},
      {"missed_limits", {stated.missed_limits, right.missed_limits}}};
  for (const auto& [name, values] : terms) {
    if (std::abs(values.first - values.second) <= noise + 1e-9 * values.second) continue;
    return testing::AssertionFailure()
           << name << " is " << values.second << ", not " << values.first;
  }
  return testing::AssertionSuccess();
}

testing::AssertionResult IsFeasibleAndExplained(const Problem& problem, const Schedule& schedule) {
  ScheduleChecker checker(problem, schedule);
  BrokenRule broken = CheckRules(checker, schedule);
  if (!broken) broken = checker.CheckReasons();
  return broken ? testing::AssertionFailure() << *broken : IsFeasibleAndMeasured(problem, schedule);
}

bool IsArrangement(const Problem& problem, const Schedule& schedule) {
  return !ScheduleChecker(problem, schedule).CheckArrangement();
}

std::optional<Schedule> TimedWithoutOverrun(const Problem& problem, const Schedule& arrangement) {
  ScheduleChecker checker(problem, arrangement);
  if (checker.CheckArrangement() ||
      !KeepLimits(checker.model(), checker.model().limits(), checker.runs())) {
    return std::nullopt;
  }
  // What is missed now, a limit against the clock or a deadline, any later timing misses too.
  Schedule timed = ScheduleOfRuns(checker.model(), checker.runs());
  return timed.measures.overrun == 0 ? std::optional(std::move(timed)) : std::nullopt;
}

}  // namespace fabsched
