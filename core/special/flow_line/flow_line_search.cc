#include "core/special/flow_line/flow_line_search.h"

#include <utility>
#include <vector>

#include "core/special/flow_line/job_order.h"
#include "core/special/flow_line/order_annealer.h"
#include "core/special/flow_line/path_annealer.h"

namespace fabsched::special::flow_line {
namespace {

// A cooling spends this share on the job order, and the rest on the machines' sequences.
constexpr double kOrderShare = 0.65;

// Temperatures are in mean step times. A move of one step changes only the chains through it, so
// those of the paths are divided by the steps.
constexpr Temperatures kOrderTemperatures = {0.026, 0.008};
constexpr Temperatures kPathTemperatures = {2, 0.4};

// A move is the work of trying one job order, which goes at this speed.
constexpr double kStepsPerSecond = 2.5e9;
constexpr double kStepsOfOverhead = 250;
constexpr double kMemberMovesPerJob = 4000;  // A longer anneal gains little.

class FlowLineSearch final : public FastPath {
 public:
  explicit FlowLineSearch(const Instance& instance)
      : lines_(FlowLine::From(instance)), steps_(instance.step_count()) {}

  Pace pace(const LinePlan& /*plan*/) const override {
    const double sweeps = kMemberMovesPerJob / lines_.line.stage_count();
    return {.moves_per_second = kStepsPerSecond / (steps_ + kStepsOfOverhead),
            .longest_sweeps = 4 * sweeps,
            .least_stint_sweeps = 1,
            .sweeps_per_member = sweeps};
  }

  LinePlan FirstPlan() const override {
    return ToPlan(SplitOrder(lines_, SlopeOrder(lines_.line)).ToSequences());
  }

  double MakespanOf(const LinePlan& plan) const override {
    return Makespan(lines_.line, ToSequences(lines_.line, plan)) + lines_.line.end_offset;
  }

  // No order gives a caller's plan, so that gets only the second anneal, at its coldest.
  std::vector<Phase> Phases(const LinePlan& /*start*/, Treatment treatment) const override {
    const auto anneal_order = [this](const LinePlan& /*plan*/, uint64_t seed) {
      return std::make_unique<OrderAnnealer>(lines_, SlopeOrder(lines_.line), kOrderTemperatures,
                                             seed);
    };
    const double first = treatment.is_gentle ? kPathTemperatures.end : kPathTemperatures.start;
    const Temperatures temperatures = {first / steps_, kPathTemperatures.end / steps_};
    const auto anneal_paths = [this, temperatures](const LinePlan& plan, uint64_t seed) {
      return std::make_unique<PathAnnealer>(lines_.line, ToSequences(lines_.line, plan),
                                            temperatures, seed);
    };
    if (treatment.is_gentle) return {{.make = anneal_paths}};
    return {{.end = kOrderShare, .make = anneal_order}, {.make = anneal_paths}};
  }

 private:
  const TwoWayLine lines_;
  const double steps_;
};

}  // namespace

std::unique_ptr<FastPath> MakeFlowLineSearch(const Instance& instance) {
  return std::make_unique<FlowLineSearch>(instance);
}

}  // namespace fabsched::special::flow_line
