#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "core/model/batch_rules.h"
#include "tests/support/schedules.h"

namespace fabsched {
namespace {

// Goes round the stages, and at each batches the jobs that have come to it. Those batches follow
// all that is planned so far, so none can wait on another in a circle.
class RandomPlanner {
 public:
  RandomPlanner(const Instance& instance, Random& random)
      : instance_(instance),
        random_(random),
        is_pinned_(instance.steps.size()),
        batches_(instance.started_batches),
        steps_left_(instance.step_count()) {
    for (const Route& route : instance.routes) next_.push_back(route.first_step);
    for (const PlannedBatch& pin : instance.pins) {
      pins_[{pin.stage, pin.machine}].push_back(pin);
      for (const int step : pin.steps) is_pinned_[step] = true;
    }
  }

  Plan Make() && {
    for (int stage = 0; steps_left_ > 0; stage = (stage + 1) % instance_.stage_count) {
      RunPins();
      const size_t first = instance_.KeepsBatches() && stage == 1 ? 0 : batches_.size();
      if (!instance_.KeepsBatches() || stage == 0) FormBatches(stage);
      RunBatches(stage, first);
    }
    std::ranges::stable_sort(
        plan_, {}, [](const PlannedBatch& batch) { return std::pair(batch.stage, batch.machine); });
    return std::move(plan_);
  }

 private:
  void Run(PlannedBatch batch) {
    for (const int step : batch.steps) ++next_[instance_.steps[step].job];
    steps_left_ -= static_cast<int>(batch.steps.size());
    plan_.push_back(std::move(batch));
  }

  bool DrawCleaning(int stage) { return instance_.stages[stage].cleaning && random_.Chance(0.25); }

  void RunPins() {
    const auto is_next = [&](int step) { return next_[instance_.steps[step].job] == step; };
    for (auto& [machine, queue] : pins_) {
      if (!std::ranges::all_of(queue.front().steps, is_next)) continue;
      queue.front().asks_cleaning = DrawCleaning(machine.first);
      Run(queue.front());
      queue.erase(queue.begin());
    }
    std::erase_if(pins_, [](const auto& entry) { return entry.second.empty(); });
  }

  // The jobs' next steps, or those so far ahead of them.
  StepList StepsOf(const JobList& jobs, int ahead = 0) const {
    StepList steps;
    for (const int job : jobs) steps.push_back(next_[job] + ahead);
    return steps;
  }

  std::vector<int> MachinesFor(const StepList& steps) const {
    std::vector<int> machines;
    PlannedBatch batch = {.stage = instance_.steps[steps[0]].stage, .steps = steps};
    for (; batch.machine < instance_.machine_count(batch.stage); ++batch.machine) {
      if (!pins_.contains({batch.stage, batch.machine}) &&
          MayRun(instance_, batch.stage, batch.machine, LoadOf(instance_, batch))) {
        machines.push_back(batch.machine);
      }
    }
    return machines;
  }

  bool MayRunWith(JobList jobs, int job) const {
    jobs.push_back(job);
    return !MachinesFor(StepsOf(jobs)).empty() &&
           (!instance_.KeepsBatches() || !MachinesFor(StepsOf(jobs, 1)).empty());
  }

  void FormBatches(int stage) {
    const int old_count = static_cast<int>(batches_.size());
    for (int job = 0; job < instance_.job_count(); ++job) {
      if (instance_.KeepsBatches() && instance_.routes[job].step_count() == 1)
        continue;  // Started.
      const int step = next_[job];
      if (step > instance_.routes[job].last_step || instance_.steps[step].stage != stage) continue;
      if (is_pinned_[step] || !MayRunWith({}, job)) continue;
      // A job that sits a round out can meet the later visit of another.
      if (instance_.rules.Has(Rule::kReentry) && random_.Chance(0.3)) continue;
      const int count = static_cast<int>(batches_.size());
      int batch = count - random_.Below(std::min(count, 3) + 1);
      if (batch == count || batch < old_count || !MayRunWith(batches_[batch], job)) {
        batch = count;
        batches_.emplace_back();
      }
      batches_[batch].push_back(job);
    }
  }

  void RunBatches(int stage, size_t first) {
    std::vector<Plan> queues(instance_.machine_count(stage));
    for (size_t batch = first; batch < batches_.size(); ++batch) {
      const StepList steps = StepsOf(batches_[batch]);
      const std::vector<int> machines = MachinesFor(steps);
      const int machine = machines[random_.Below(static_cast<int>(machines.size()))];
      Plan& queue = queues[machine];
      const int place = random_.Below(static_cast<int>(queue.size()) + 1);
      queue.push_back({stage, machine, steps, DrawCleaning(stage)});
      std::swap(queue.back(), queue[place]);
    }
    for (Plan& queue : queues) {
      for (PlannedBatch& batch : queue) Run(std::move(batch));
    }
  }

  const Instance& instance_;
  Random& random_;
  std::vector<int> next_;                     // By job, the first step that is not planned.
  std::vector<bool> is_pinned_;               // By step.
  std::map<std::pair<int, int>, Plan> pins_;  // Yet to run, by stage and machine.
  std::vector<JobList> batches_;
  int steps_left_;
  Plan plan_;
};

}  // namespace

Plan RandomPlan(const Instance& instance, Random& random) {
  return RandomPlanner(instance, random).Make();
}

}  // namespace fabsched
