#include "core/special/two_stage/bound/instant/makespan_bound.h"

#include <algorithm>
#include <functional>
#include <numeric>
#include <vector>

#include "core/special/two_stage/bound/batch_counter.h"
#include "core/special/two_stage/bound/instant/isolated_stage.h"
#include "core/special/two_stage/bound/instant/parallel_machines.h"
#include "core/special/two_stage/bound/instant/worn_load.h"
#include "core/special/two_stage/bound/rounding.h"

namespace fabsched::special::two_stage {
namespace {

// Each threshold drops this share of the remaining tasks, so all together cost a few passes.
double ThresholdStep(size_t task_count) { return task_count <= 2000 ? 0.1 : 0.5; }

class StageBound {
 public:
  StageBound(const PlainInstance& instance, const SizeMeasures& measures, const IsolatedStage& view)
      : measures_(measures), view_(view), counters_(instance.family_count) {}

  double Compute() {
    double bound = 0;
    for (const StageTask& task : view_.tasks) {
      bound = std::max(bound, task.head + task.duration + task.tail);
    }
    const std::vector<double> durations = LeastDurations(view_.tasks);
    const std::vector<double> delays = Delays(view_.starts, view_.tails);
    bound = std::max({bound, BoundBatches(durations, delays),
                      SpreadBound(WornLoad(view_, measures_), delays),
                      BoundLateTasks(&StageTask::head, view_.starts, view_.tails),
                      BoundLateTasks(&StageTask::tail, view_.tails, view_.starts)});
    // Here each machine counts on its own, and any of them may have the least tail.
    std::vector<double> own_delays = view_.starts;
    for (double& delay : own_delays) delay += view_.tails[0];
    return PackingBound(durations, own_delays, bound);
  }

 private:
  static std::vector<double> Delays(std::vector<double> one_side,
                                    const std::vector<double>& other_side) {
    std::ranges::transform(one_side, other_side, one_side.begin(), std::plus());
    return one_side;
  }

  static double BoundBatches(const std::vector<double>& durations,
                             const std::vector<double>& delays) {
    return std::max(SpreadBound(std::reduce(durations.begin(), durations.end()), delays),
                    PigeonholeBound(durations, static_cast<int>(delays.size()), delays[0]));
  }

  // Longest-first filling: however the tasks are batched, there are at least this many batches, and
  // the i-th longest takes at least the i-th of these durations.
  std::vector<double> LeastDurations(const std::vector<StageTask>& tasks) {
    for (const StageTask& task : tasks) counters_[task.family] = BatchCounter();
    std::vector<double> durations;
    for (const StageTask& task : tasks) {
      if (task.job == StageTask::kStartedBatch || counters_[task.family].Add(measures_, task.job)) {
        durations.push_back(task.duration);
      }
    }
    return durations;
  }

  // Bounds the tasks whose head, or tail, is above each of a series of thresholds.
  double BoundLateTasks(double StageTask::* field, const std::vector<double>& same_side,
                        const std::vector<double>& other_side) {
    std::vector<StageTask> tasks = view_.tasks;
    double bound = 0;
    while (true) {
      const double threshold = NextThreshold(tasks, field);
      std::erase_if(tasks, [&](const StageTask& task) { return task.*field <= threshold; });
      if (tasks.empty()) return bound;
      std::vector<double> side = Smallest(tasks, field, same_side.size());
      std::ranges::transform(side, same_side, side.begin(), std::ranges::max);
      bound = std::max(bound, BoundBatches(LeastDurations(tasks), Delays(side, other_side)));
    }
  }

  double NextThreshold(const std::vector<StageTask>& tasks, double StageTask::* field) const {
    constexpr size_t kSampleSize = 200;
    std::vector<double> sample;
    for (size_t i = 0; i < tasks.size(); i += tasks.size() / kSampleSize + 1) {
      sample.push_back(tasks[i].*field);
    }
    const auto rank = static_cast<double>(sample.size()) * ThresholdStep(view_.tasks.size());
    const auto threshold = sample.begin() + static_cast<int>(rank);
    std::ranges::nth_element(sample, threshold);
    return *threshold;
  }

  const SizeMeasures& measures_;
  const IsolatedStage& view_;
  std::vector<BatchCounter> counters_;  // By family.
};

}  // namespace

double InstantBound(const PlainInstance& instance) {
  const SizeMeasures measures(instance);
  double bound = 0;
  for (const IsolatedStage& view : IsolateStages(instance)) {
    if (view.tasks.empty()) continue;
    bound = std::max(bound, StageBound(instance, measures, view).Compute());
  }
  return Rounding(instance).Safe(bound);
}

}  // namespace fabsched::special::two_stage
