#include "tests/support/floor_brute_force.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <utility>
#include <vector>

#include "tests/support/plain_runs.h"

namespace fabsched {
namespace {

using JobSet = unsigned;  // A bit to each job.

bool IsBetter(const Measures& a, const Measures& b) {
  for (const auto term : {&Measures::overrun, &Measures::cost, &Measures::flow_time}) {
    if (std::abs(a.*term - b.*term) > 1e-10 * (1 + a.*term)) return a.*term < b.*term;
  }
  return false;
}

// Fills each machine of each stage in turn, with every batch that may come next. It times them as
// early as can be, and turns back when even that timing cannot beat the best.
class FloorEnumeration {
 public:
  explicit FloorEnumeration(const Problem& problem)
      : model_(problem),
        members_(JobSet{1} << model_.job_count()),
        allowed_(model_.stage_count()),
        left_(model_.releases()) {
    for (JobSet set = 0; set < members_.size(); ++set) {
      for (JobSet rest = set; rest != 0; rest &= rest - 1) {
        members_[set].push_back(std::countr_zero(rest));
      }
    }
    for (int stage = 0; stage < model_.stage_count(); ++stage) ListAllowedBatches(stage);
  }

  Schedule Run() {
    StartStage(0);
    return ScheduleOfRuns(model_, best_runs_);
  }

 private:
  void ListAllowedBatches(int stage) {
    for (int machine = 0; machine < std::ssize(model_.machines(stage)); ++machine) {
      std::vector<JobSet>& sets = allowed_[stage].emplace_back();
      for (JobSet set = members_.size() - 1; set > 0; --set) {
        if (!model_.WhyNot(stage, machine, members_[set])) sets.push_back(set);
      }
    }
  }

  void StartStage(int stage) {
    if (stage == model_.stage_count()) {
      Judge(runs_);
      std::vector<PlainRun> held = runs_;
      if (KeepLimitsBetweenSteps(model_, held)) Judge(held);
      return;
    }
    JobSet waiting = 0;
    for (int job = 0; job < model_.job_count(); ++job) {
      if (model_.step(job, stage)) waiting |= JobSet{1} << job;
    }
    Extend(model_.Idle(stage, 0), waiting);
  }

  void Extend(const PlainRun& last, JobSet waiting) {
    if (waiting == 0) {
      StartStage(last.stage + 1);
      return;
    }
    for (const JobSet set : allowed_[last.stage][last.machine]) {
      if ((set & ~waiting) != 0 || !KeepsMembers(last.stage, set)) continue;
      Try(last, set, false, waiting & ~set);
      if (last.wear > 0) Try(last, set, true, waiting & ~set);
    }
    if (last.machine + 1 < std::ssize(allowed_[last.stage])) {
      Extend(model_.Idle(last.stage, last.machine + 1), waiting);
    }
  }

  bool KeepsMembers(int stage, JobSet set) const {
    if (model_.problem().rebatching || stage == 0) return true;
    const std::vector<int>& jobs = members_[set];
    return std::ranges::count(model_.kept_batches(), jobs) > 0 ||
           std::ranges::any_of(runs_, [&](const PlainRun& run) {
             return run.stage == 0 && std::ranges::equal(run.jobs, jobs);
           });
  }

  void Try(const PlainRun& last, JobSet set, bool cleans, JobSet waiting) {
    std::optional<PlainRun> run = model_.After(last, members_[set], cleans);
    if (!run) return;
    double earliest = last.end() + run->preparation;
    for (const int job : run->jobs)
      earliest = std::max(earliest, left_[job] + Transfer(run->stage));
    DelayRun(model_, earliest, *run);

    const std::vector<double> left_before = left_;
    const Measures spent_before = spent_;
    const JobSet moved_before = moved_;
    Spend(*run);
    runs_.push_back(*run);
    if (IsBetter(AtBest(run->stage, waiting), best_)) Extend(*run, waiting);
    runs_.pop_back();
    left_ = left_before;
    spent_ = spent_before;
    moved_ = moved_before;
  }

  // Counts what no later timing of the run could save.
  void Spend(const PlainRun& run) {
    spent_.machine_time += run.duration;
    spent_.setup_cost += run.setup_cost;
    for (const int job : run.jobs) {
      const std::optional<double>& max_wait = model_.step(job, run.stage)->max_wait;
      if (max_wait && IsFirstStep(job, run.stage)) {
        spent_.overrun += model_.Miss(run.start, left_[job] + *max_wait);
      }
      if (model_.Moves(run, job)) moved_ |= JobSet{1} << job;
      left_[job] = run.end();
    }
  }

  // As if every step that is left had the fastest machine to itself.
  Measures AtBest(int stage, JobSet waiting) {
    Measures measures = spent_;
    measures.moved_jobs = std::popcount(moved_);
    ends_ = left_;
    for (int job = 0; job < model_.job_count(); ++job) {
      const int next = ((waiting >> job) & 1) != 0 ? stage : stage + 1;
      for (int later = 0; later < model_.stage_count(); ++later) {
        const std::optional<Step>& step = model_.step(job, later);
        if (!step) continue;
        if (step->max_wait && !IsFirstStep(job, later)) {
          measures.overrun += model_.Miss(Transfer(later), *step->max_wait);
        }
        if (later >= next) ends_[job] = SoonestEnd(later, ends_[job], step->time);
      }
    }
    MeasureEnds(model_, ends_, measures);
    return measures;
  }

  double SoonestEnd(int stage, double left, double time) const {
    double end = kEndless;
    for (const Machine& machine : model_.machines(stage)) {
      const double start = std::max(left + Transfer(stage), machine.available_time);
      end = std::min(end, start + time * machine.time_factor);
    }
    return end;
  }

  bool IsFirstStep(int job, int stage) const {
    while (stage > 0 && !model_.step(job, stage - 1)) --stage;
    return stage == 0;
  }

  double Transfer(int stage) const { return model_.problem().stages[stage].transfer_time; }

  void Judge(const std::vector<PlainRun>& runs) {
    const Measures measures = MeasureRuns(model_, runs);
    if (!IsBetter(measures, best_)) return;
    best_ = measures;
    best_runs_ = runs;
  }

  static constexpr double kEndless = std::numeric_limits<double>::infinity();

  const PlainModel model_;
  std::vector<std::vector<int>> members_;                  // Of each set.
  std::vector<std::vector<std::vector<JobSet>>> allowed_;  // By stage and machine.

  std::vector<PlainRun> runs_;
  std::vector<double> left_;  // When each job left its last run.
  Measures spent_;
  JobSet moved_ = 0;
  std::vector<double> ends_;

  Measures best_ = {.overrun = kEndless};
  std::vector<PlainRun> best_runs_;
};

}  // namespace

Schedule BestSchedule(const Problem& problem) { return FloorEnumeration(problem).Run(); }

double LeastMakespan(Problem problem) {
  problem.objective.reset();
  return BestSchedule(problem).makespan;
}

}  // namespace fabsched
