#include "core/bound/instant/load_bound.h"

#include <algorithm>
#include <functional>
#include <vector>

#include "core/bound/instant/least_batches.h"
#include "core/bound/instant/throughput.h"
#include "core/bound/instant/wear_load.h"
#include "core/bound/rounding.h"

namespace fabsched {
namespace {

using StepField = double LeastStep::*;

// The least `count` values, rising.
std::vector<double> LeastValues(const std::vector<LeastStep>& steps, StepField field,
                                size_t count) {
  std::vector<double> values(steps.size());
  std::ranges::transform(steps, values.begin(), field);
  const auto end = values.begin() + std::min(count, values.size());
  std::ranges::partial_sort(values, end);
  values.erase(end, values.end());
  return values;
}

class PoolLoad {
 public:
  PoolLoad(const JobsAlone& alone, const Pool& pool) : alone_(alone), pool_(pool) {
    for (const int index : pool.machines) {
      const Machine& machine = alone.instance().machines[pool.stage][index];
      available_.push_back(machine.available_time);
      least_factor_ = std::min(least_factor_, machine.time_factor);
      greatest_factor_ = std::max(greatest_factor_, machine.time_factor);
      downtime_count_ += machine.downtimes.size();
    }
    std::ranges::sort(available_);
  }

  double Bound() const {
    const auto& cleaning = alone_.instance().stages[pool_.stage].cleaning;
    const double wear = WearLoad(alone_, pool_, cleaning ? cleaning->time / greatest_factor_ : 0);
    const bool is_even = least_factor_ == greatest_factor_;
    double bound = Spread(pool_.steps, is_even ? wear * least_factor_ : 0);
    // A machine may be in many pools, so the time for each must follow its steps.
    if ((!is_even || downtime_count_ > 0) && downtime_count_ <= 32 * pool_.steps.size()) {
      bound = std::max(bound, ThroughputBound(wear));
    }
    return std::max({bound, BoundSubsets(&LeastStep::head), BoundSubsets(&LeastStep::tail)});
  }

 private:
  // Of the set-ups after each machine's first batch.
  double SetupTime(const std::vector<LeastBatch>& batches) const {
    double sum = 0;
    double longest = 0;
    for (const LeastBatch& batch : batches) {
      const LeastSetup& setup = alone_.stage(pool_.stage).setup(batch.step->family);
      sum += batch.opens_family ? setup.change.time : setup.any.time;
      longest = std::max(longest, setup.change.time);
    }
    return std::max(0.0, (1 - kRoundingMargin) * sum - longest * std::ssize(available_));
  }

  // Each machine in use has a first step and a last, and they share the load at best evenly. But
  // one of them must take more than its share of the longest batches.
  double Spread(const std::vector<LeastStep>& steps, double extra_load) const {
    const std::vector<LeastBatch> batches = LeastBatches(steps);
    const int count = static_cast<int>(batches.size());
    std::vector<double> load_from(count + 1);
    for (int index = count - 1; index >= 0; --index) {
      load_from[index] = load_from[index + 1] + batches[index].step->duration;
    }
    const std::vector<double> heads = LeastValues(steps, &LeastStep::head, available_.size());
    const std::vector<double> tails = LeastValues(steps, &LeastStep::tail, available_.size());

    double bound = kNever;
    double sum = load_from[0] + SetupTime(batches) + extra_load;
    for (int used = 0; used < std::ssize(heads); ++used) {
      sum += std::max(available_[used], heads[used]) + tails[used];
      bound = std::min(bound, sum / (used + 1));
    }
    for (int longest = 1, taken = 1; longest <= count; longest += std::ssize(available_), ++taken) {
      const double load = load_from[longest - taken] - load_from[longest];
      bound = std::max(bound, heads[0] + load + tails[0]);
    }
    return bound;
  }

  // Bounds the steps whose head, or tail, is above each of a series of thresholds.
  double BoundSubsets(StepField field) const {
    // The subsets shrink geometrically, so all together cost a few passes.
    const double dropped = pool_.steps.size() <= 1000 ? 0.25 : 0.6;
    std::vector<LeastStep> steps = pool_.steps;
    std::vector<double> values;
    double bound = 0;
    while (true) {
      values.resize(steps.size());
      std::ranges::transform(steps, values.begin(), field);
      const auto threshold = values.begin() + static_cast<int>(dropped * std::ssize(values));
      std::ranges::nth_element(values, threshold);
      std::erase_if(steps, [&](const LeastStep& step) { return step.*field <= *threshold; });
      if (steps.size() <= available_.size()) return bound;
      bound = std::max(bound, Spread(steps, 0));
    }
  }

  // The machines work at their own speeds whenever they are up.
  double ThroughputBound(double wear) const {
    std::vector<LeastStep> steps = pool_.steps;
    std::ranges::stable_sort(steps, std::greater(), &LeastStep::work);
    const std::vector<LeastBatch> batches = LeastBatches(steps);
    double work = wear + SetupTime(batches) / greatest_factor_;
    for (const LeastBatch& batch : batches) work += batch.step->work;

    Throughput throughput(alone_.instance(), pool_);
    double time = std::ranges::min(steps, {}, &LeastStep::head).head;
    // Without the margin, a rounding error could carry the end across a downtime.
    for (work *= 1 - kRoundingMargin; work > 0;) {
      const Throughput::Stretch stretch = throughput.Work(time, work, kNever);
      work -= stretch.work;
      time = stretch.end;
    }
    return time + std::ranges::min(steps, {}, &LeastStep::tail).tail;
  }

  const JobsAlone& alone_;
  const Pool& pool_;
  std::vector<double> available_;  // Rising.
  double least_factor_ = kNever;
  double greatest_factor_ = 0;
  size_t downtime_count_ = 0;
};

}  // namespace

double LoadBound(const JobsAlone& alone, const Pool& pool) { return PoolLoad(alone, pool).Bound(); }

}  // namespace fabsched
