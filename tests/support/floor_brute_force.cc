#include "tests/support/floor_brute_force.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <tuple>
#include <utility>
#include <vector>

#include "tests/support/plain_runs.h"

namespace fabsched {
namespace {

using StepSet = uint64_t;  // A bit to each step.

StepSet SetOf(std::span<const int> steps) {
  StepSet set = 0;
  for (const int step : steps) set |= StepSet{1} << step;
  return set;
}

bool HasPricedLimits(const Problem& problem) {
  return problem.objective &&
         (problem.objective->weighted_overrun > 0 || problem.objective->missed_limits > 0);
}

// Adds runs in the order of their earliest starts, which meets each arrangement once. It turns back
// when even that timing cannot beat the best.
class FloorEnumeration {
 public:
  explicit FloorEnumeration(const Problem& problem) : model_(problem), left_(model_.releases()) {
    for (int stage = 0; stage < model_.stage_count(); ++stage) {
      for (int machine = 0; machine < std::ssize(model_.machines(stage)); ++machine) {
        tools_.push_back({.last = model_.Idle(stage, machine)});
        ListLoads({}, 0, tools_.back());
        for (const std::vector<int>& pin : model_.pins(stage, machine)) pinned_ |= SetOf(pin);
      }
    }
    for (const std::vector<int>& batch : model_.kept_batches()) kept_.push_back(SetOf(batch));
    for (int step = 0; step < step_count_; ++step) {
      if (model_.steps()[step].is_first) firsts_ |= StepSet{1} << step;
    }
  }

  Schedule Run() {
    Extend(0, {});
    return best_runs_.empty() ? Schedule() : ScheduleOfRuns(model_, best_runs_);
  }

 private:
  static constexpr double kEndless = std::numeric_limits<double>::infinity();

  struct Load {
    StepSet set;
    std::vector<int> steps;
  };

  struct Tool {
    PlainRun last;
    std::vector<Load> loads;  // All that it may run.
  };

  // A way for a step to run alone.
  struct Option {
    size_t tool;
    double least_duration;
  };

  // What no later timing of the runs so far could save.
  struct Spent {
    Measures measures;
    StepSet moved_jobs = 0;
  };

  void ListLoads(std::vector<int> steps, int from, Tool& tool) {
    steps.push_back(from);
    for (; steps.back() < step_count_; ++steps.back()) {
      if (model_.steps()[steps.back()].stage != tool.last.stage) continue;
      if (model_.WhyNot(tool.last.machine, steps)) continue;
      ListLoads(steps, steps.back() + 1, tool);
      tool.loads.push_back({SetOf(steps), steps});
      if (steps.size() > 1) continue;
      PlainRun unworn = tool.last;
      unworn.wear = 0;
      options_[steps[0]].push_back(
          {tools_.size() - 1, model_.After(unworn, steps, false)->duration});
    }
  }

  bool IsBetter(const Measures& a, const Measures& b) const {
    for (const auto term : {&Measures::overrun, &Measures::cost, &Measures::flow_time}) {
      if (is_priced_ && term == &Measures::overrun) continue;
      if (std::abs(a.*term - b.*term) > 1e-10 * (1 + a.*term)) return a.*term < b.*term;
    }
    return false;
  }

  bool MayComeNext(const Tool& tool, StepSet set) const {
    const PlainRun& last = tool.last;
    const std::vector<std::vector<int>>& pins = model_.pins(last.stage, last.machine);
    const size_t count =
        last.position - model_.machines(last.stage)[last.machine].completed_batches;
    if (count < pins.size()) return set == SetOf(pins[count]);
    if (model_.problem().rebatching || last.stage == 0) return (set & pinned_) == 0;
    return std::ranges::count(kept_, set) > 0;
  }

  // Of two runs in a row, the second starts later or waits for the first. Machines break ties.
  bool IsInTurn(const PlainRun& run, StepSet set) const {
    if (runs_.empty()) return true;
    const PlainRun& last = runs_.back();
    return std::tie(run.start, run.stage, run.machine) >=
               std::tie(last.start, last.stage, last.machine) ||
           (SetOf(last.steps) << 1 & set & ~firsts_) != 0;
  }

  std::optional<PlainRun> EarliestRun(const PlainRun& last, std::span<const int> steps,
                                      bool cleans) const {
    if (cleans && last.wear == 0) return std::nullopt;
    std::optional<PlainRun> run = model_.After(last, steps, cleans);
    if (!run) return std::nullopt;
    double earliest = last.end() + run->preparation;
    for (const int step : steps) {
      earliest = std::max(earliest, left_[StepAt(step).job] + StepAt(step).delay);
    }
    DelayRun(model_, earliest, *run);
    return run;
  }

  // The runs that may come next, the soonest first.
  std::vector<std::pair<Tool*, PlainRun>> NextRuns(StepSet done) {
    const StepSet ready = (done << 1 | firsts_) & ~done;
    std::vector<std::pair<Tool*, PlainRun>> next;
    for (Tool& tool : tools_) {
      for (const Load& load : tool.loads) {
        if ((load.set & ~ready) != 0 || !MayComeNext(tool, load.set)) continue;
        for (const bool cleans : {false, true}) {
          const std::optional<PlainRun> run = EarliestRun(tool.last, load.steps, cleans);
          if (run && IsInTurn(*run, load.set)) next.emplace_back(&tool, *run);
        }
      }
    }
    std::ranges::stable_sort(next, {}, [](const auto& entry) { return entry.second.start; });
    return next;
  }

  void Extend(StepSet done, const Spent& spent) {
    if (std::popcount(done) == step_count_) {
      TryTimings();
      return;
    }
    const std::vector<double> left = left_;
    for (const auto& [tool, run] : NextRuns(done)) {
      const StepSet set = SetOf(run.steps);
      const PlainRun last = std::exchange(tool->last, run);
      runs_.push_back(run);
      kept_.push_back(run.stage == 0 ? set << 1 : 0);
      const Spent now_spent = Spend(run, spent);
      if (IsBetter(AtBest(done | set, now_spent), best_)) Extend(done | set, now_spent);
      kept_.pop_back();
      runs_.pop_back();
      tool->last = last;
      left_ = left;
    }
  }

  Spent Spend(const PlainRun& run, Spent spent) {
    spent.measures.machine_time += run.duration;
    spent.measures.setup_cost += run.setup_cost;
    for (const int step : run.steps) {
      if (model_.Moves(run, step)) spent.moved_jobs |= StepSet{1} << StepAt(step).job;
      starts_[step] = run.start;
      left_[StepAt(step).job] = run.end();
    }
    return spent;
  }

  // As if every step that is left had the best machine to itself.
  Measures AtBest(StepSet done, const Spent& spent) {
    Measures measures = spent.measures;
    measures.moved_jobs = std::popcount(spent.moved_jobs);
    ends_ = left_;
    for (int step = 0; step < step_count_; ++step) {
      if ((done >> step & 1) != 0) continue;
      double& end = ends_[StepAt(step).job];
      const double ready = std::max(end + StepAt(step).delay, runs_.back().start);
      double share = kEndless;  // Of a batch's time.
      starts_[step] = end = kEndless;
      for (const auto [tool, duration] : options_[step]) {
        const PlainRun& last = tools_[tool].last;
        const double start = std::max(ready, last.end());
        starts_[step] = std::min(starts_[step], start);
        end = std::min(end, start + duration);
        share = std::min(share, duration / model_.machines(last.stage)[last.machine].capacity);
      }
      measures.machine_time += share * model_.JobOf(step).size;
    }
    for (const PlainLimit& limit : model_.limits()) {
      const double least = limit.from ? LeastWait(limit) : starts_[limit.to];
      CountMiss(model_.JobOf(limit.to), model_.Miss(least, limit.wait), measures);
    }
    MeasureEnds(model_, ends_, measures);
    return measures;
  }

  double LeastWait(const PlainLimit& limit) const {
    double wait = StepAt(limit.to).delay;
    for (int step = limit.from.value_or(limit.to) + 1; step < limit.to; ++step) {
      wait += StepAt(step).delay +
              std::ranges::min(options_[step], {}, &Option::least_duration).least_duration;
    }
    return wait;
  }

  void TryTimings() {
    if (is_priced_) {
      TryKeeping({}, model_.limits(), runs_);
    } else if (Judge(runs_).overrun > 0) {
      std::vector<PlainRun> held = runs_;
      if (KeepLimits(model_, model_.limits(), held)) Judge(held);
    }
  }

  // Tries to keep each open limit that the runs miss, and then gives it up.
  void TryKeeping(std::vector<PlainLimit> kept, std::vector<PlainLimit> open,
                  const std::vector<PlainRun>& runs) {
    Judge(runs);
    const PlainLinks links(model_, runs);
    const auto is_missed = [&](const PlainLimit& limit) {
      return limit.from && links.Miss(limit) > 0;
    };
    for (auto missed = open.begin();
         (missed = std::ranges::find_if(open, is_missed)) != open.end();) {
      kept.push_back(*missed);
      open.erase(missed);
      std::vector<PlainRun> held = runs;
      if (KeepLimits(model_, kept, held)) TryKeeping(kept, open, held);
      kept.pop_back();
    }
  }

  Measures Judge(const std::vector<PlainRun>& runs) {
    const Measures measures = MeasureRuns(model_, runs);
    if (IsBetter(measures, best_)) {
      best_ = measures;
      best_runs_ = runs;
    }
    return measures;
  }

  const PlainStep& StepAt(int step) const { return model_.steps()[step]; }

  const PlainModel model_;
  const int step_count_ = static_cast<int>(model_.steps().size());
  const bool is_priced_ = HasPricedLimits(model_.problem());
  std::vector<Tool> tools_;
  std::vector<std::vector<Option>> options_{model_.steps().size()};  // By step.
  StepSet firsts_ = 0;
  StepSet pinned_ = 0;

  std::vector<PlainRun> runs_;
  std::vector<StepSet> kept_;  // What may run at stage 2 without rebatching.
  std::vector<double> left_;   // When each job left its last run.
  std::vector<double> starts_ = std::vector<double>(step_count_);
  std::vector<double> ends_;

  Measures best_ = {.overrun = kEndless, .cost = kEndless};
  std::vector<PlainRun> best_runs_;
};

}  // namespace

Schedule BestSchedule(const Problem& problem) { return FloorEnumeration(problem).Run(); }

bool IsOptimum(const Problem& problem, const Schedule& best) {
  const PlainModel model(problem);
  if (std::ranges::none_of(model.limits(),
                           [](const PlainLimit& limit) { return limit.from.has_value(); })) {
    return true;
  }
  return HasPricedLimits(problem) ? problem.objective->weighted_overrun == 0
                                  : best.measures.overrun == 0;
}

double LeastMakespan(Problem problem) {
  problem.objective.reset();
  return BestSchedule(problem).makespan;
}

}  // namespace fabsched
