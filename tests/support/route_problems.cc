#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "core/model/random.h"
#include "core/model/to_schedule.h"
#include "tests/support/plain_model.h"
#include "tests/support/problems.h"
#include "tests/support/schedules.h"

namespace fabsched {
namespace {

// Adds the rules of routes to a floor problem. A job's new steps are copies of its old ones, so
// they still fit the machines.
class RouteProblemMaker {
 public:
  RouteProblemMaker(uint64_t seed, int job_count)
      : random_(~seed), job_count_(job_count), problem_(RandomFloorProblem(seed, job_count)) {}

  Problem Make() && {
    problem_.rebatching |= random_.Chance(0.6) || job_count_ == 5 || job_count_ == 6;
    for (const StartedBatch& batch : problem_.started_batches) {
      started_.insert(batch.job_ids.begin(), batch.job_ids.end());
    }
    for (Job& job : problem_.jobs) ChangeJob(job);
    if (has_machine_times_) AddMachineTimes();
    for (Stage& stage : problem_.stages) {
      if (has_minimums_ && random_.Chance(0.7)) AddMinimums(stage);
    }
    if (random_.Chance(0.35)) PriceLimits();
    if (problem_.previous_schedule) problem_.previous_schedule = MakePreviousSchedule();
    if (problem_.rebatching && random_.Chance(0.25)) Pin();
    return std::move(problem_);
  }

 private:
  double Time(double most) {
    if (has_zeros_ && random_.Chance(0.25)) return 0;
    const double time = most * (1 - random_.Unit());
    return has_whole_times_ ? std::ceil(time) : time;
  }

  // Now and then it is in the past, and so below 0 on a small clock.
  double Moment() { return clock_ + Time(span_) - (random_.Chance(0.2) ? span_ : 0); }

  void ChangeJob(Job& job) {
    for (const double time : std::exchange(job.stage_times, {})) {
      job.steps.push_back({.stage = static_cast<int>(job.steps.size()) + 1, .time = time});
    }
    if (problem_.rebatching) Reroute(job);
    if (has_clock_limits_ && random_.Chance(0.3)) job.release_time = clock_ - Time(10);
    if (has_minimums_ && random_.Chance(0.25)) job.short_batches_from = Moment();
    for (Step& step : job.steps) {
      if (has_min_waits_ && random_.Chance(0.4)) step.min_wait = Time(5);
      if (step.max_wait && random_.Chance(0.9)) *step.max_wait += step.min_wait;
      if (has_clock_limits_ && random_.Chance(0.3)) step.latest_start = Moment() + span_ / 2;
      if (has_step_rates_ && random_.Chance(0.5)) step.deterioration_rate = Time(4) / 4;
    }
  }

  void Reroute(Job& job) {
    std::vector<Step> choices = std::exchange(job.steps, {});
    if (started_.contains(job.id) && choices[0].stage == 1) {
      job.steps.push_back(choices[0]);
      choices.erase(choices.begin());
    }
    const int choice_count = static_cast<int>(choices.size());
    const int extra = std::min(spare_steps_, is_line_          ? choice_count - 1
                                             : job_count_ <= 6 ? random_.Below(4)
                                                               : random_.Below(6));
    spare_steps_ -= extra;
    for (int index = 0; index <= extra; ++index) {
      Step& step = job.steps.emplace_back(choices[is_line_ ? index : random_.Below(choice_count)]);
      if (!random_.Chance(0.5)) continue;
      step.time = Time(10);
      if (step.max_time) step.max_time = step.time + Time(4);
    }
    if (has_queue_limits_) AddQueueLimits(job);
    std::set<int> stages;
    for (const Step& step : job.steps) stages.insert(step.stage);
    const bool needs_ids = stages.size() < job.steps.size() || !job.queue_limits.empty();
    for (int index = 0; index < std::ssize(job.steps); ++index) {
      if (needs_ids || random_.Chance(0.2)) job.steps[index].id = StepId(index);
    }
  }

  static std::string StepId(int index) { return absl::StrCat("s", index + 1); }

  // Most leave room for the steps between, and some do not.
  void AddQueueLimits(Job& job) {
    const int count = static_cast<int>(job.steps.size());
    for (int left = count > 1 ? random_.Below(3) : 0; left > 0; --left) {
      const int from = random_.Below(count - 1);
      const int to = from + 1 + random_.Below(count - 1 - from);
      double wait = Time(12);
      for (int step = from + 1; step < to; ++step) wait += job.steps[step].time;
      job.queue_limits.push_back({StepId(from), StepId(to), wait});
    }
  }

  // A time may pass the step's max_time, so long as the step keeps a machine.
  void AddMachineTimes() {
    const PlainModel model(problem_);
    for (Job& job : problem_.jobs) {
      if (!problem_.rebatching && started_.contains(job.id)) continue;
      for (Step& step : job.steps) {
        const std::optional<int> index = model.FindStep(job.id, step.stage - 1, step.id);
        bool has_machine = false;
        for (int machine = 0; const Machine& tool : model.machines(step.stage - 1)) {
          const double time = Time(10);
          if (random_.Chance(0.4) && (has_machine || time <= step.max_time.value_or(time))) {
            step.machine_times.push_back({tool.id, time});
          }
          has_machine |= index && !model.WhyNot(machine, std::array{*index});
          ++machine;
        }
      }
    }
  }

  void AddMinimums(Stage& stage) {
    int largest = stage.machines.empty() ? stage.capacity : 0;
    for (const Machine& machine : stage.machines) {
      largest = std::max(largest, machine.capacity > 0 ? machine.capacity : stage.capacity);
    }
    stage.short_batches_from = Moment();
    if (random_.Chance(0.8)) stage.min_size = largest - random_.Below((largest + 1) / 2);
    for (FamilyLimit& limit : stage.family_limits) {
      if (random_.Chance(0.5))
        limit.min_size = 1 + random_.Below(std::min(largest, limit.capacity));
    }
    if (stage.family_limits.empty() && random_.Chance(0.4)) {
      stage.family_limits.push_back({.family = "", .min_size = 1 + random_.Below(largest)});
    }
  }

  void PriceLimits() {
    Objective objective = problem_.objective.value_or(Objective{.makespan = 1});
    const int terms = random_.Below(3);
    if (terms != 0) objective.missed_limits = std::array{0.5, 5.0, 100.0}[random_.Below(3)];
    if (terms != 1) objective.weighted_overrun = std::array{0.1, 1.0, 10.0}[random_.Below(3)];
    problem_.objective = objective;
  }

  Schedule AnySchedule() {
    const Instance instance = Instance::From(problem_);
    return ToSchedule(instance, RandomPlan(instance, random_));
  }

  // Since it was made, jobs, steps and machines may have gone.
  Schedule MakePreviousSchedule() {
    Schedule schedule = AnySchedule();
    if (random_.Chance(0.4)) return schedule;
    for (Batch& batch : schedule.batches) {
      if (random_.Chance(0.1)) batch.job_ids.back() = "gone";
      if (random_.Chance(0.1) && !batch.step_ids.empty()) batch.step_ids.back() = "gone";
      if (random_.Chance(0.1)) batch.operations.back().machine_id = "gone";
    }
    return schedule;
  }

  // The first few batches of some machines, the last first.
  void Pin() {
    std::vector<Batch> batches = AnySchedule().batches;
    std::ranges::stable_sort(batches, {}, [](const Batch& b) { return b.operations[0].position; });
    std::map<std::string, bool> has_stopped;  // By machine.
    for (const Batch& batch : batches) {
      bool& stopped = has_stopped[batch.operations[0].machine_id];
      stopped |= random_.Chance(0.5);
      if (!stopped) problem_.pinned_batches.push_back(batch);
    }
    std::ranges::reverse(problem_.pinned_batches);
  }

  Random random_;
  const int job_count_;
  Problem problem_;
  std::set<std::string> started_;
  // Beyond the first of each job.
  int spare_steps_ = job_count_ <= 6 ? 8 - job_count_ : 5 * job_count_;
  const double span_ = 20 + 4 * job_count_;
  const double clock_ =
      !problem_.jobs.empty() && problem_.jobs[0].release_time > 1e9 ? 1'750'000'000 : 0;
  const bool has_zeros_ = random_.Chance(0.2);
  const bool has_whole_times_ = random_.Chance(0.5);
  const bool is_line_ = random_.Chance(0.2);
  const bool has_min_waits_ = random_.Chance(0.4);
  const bool has_clock_limits_ = random_.Chance(0.3);
  const bool has_queue_limits_ = random_.Chance(0.5);
  const bool has_machine_times_ = random_.Chance(0.35);
  const bool has_step_rates_ = random_.Chance(0.25);
  const bool has_minimums_ = random_.Chance(0.4);
};

}  // namespace

Problem RandomRouteProblem(uint64_t seed, int job_count) {
  return RouteProblemMaker(seed, job_count).Make();
}

}  // namespace fabsched
