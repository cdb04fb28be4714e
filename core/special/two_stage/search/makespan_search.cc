#include "core/special/two_stage/search/makespan_search.h"

#include <utility>
#include <vector>

#include "core/special/plain_timing.h"
#include "core/special/two_stage/construct/batch_and_dispatch.h"
#include "core/special/two_stage/search/annealer.h"
#include "core/special/two_stage/search/cooling_schedule.h"
#include "core/special/two_stage/search/fluid_annealer.h"
#include "core/special/two_stage/search/likeness.h"
#include "core/special/two_stage/search/steered_annealer.h"
#include "core/special/two_stage/search/tighten.h"

namespace fabsched::special::two_stage {
namespace {

constexpr double kMovesPerSecond = 1e7;
constexpr int kRoughSpeed = 3;
constexpr double kLeastStintSweeps = 25;
constexpr double kTurnover = 4;
constexpr double kProofScale = 2;
constexpr int kMostBatchesFewer = 5;

class MakespanSearch final : public FastPath {
 public:
  MakespanSearch(const Instance& instance, double horizon, double lower_bound)
      : instance_(PlainInstance::From(instance)),
        space_(instance_, horizon),
        likeness_(instance_, horizon),
        lower_bound_(lower_bound) {}

  // An anneal settles in about the jobs cubed moves. After that, more are worth more than longer.
  Pace pace(const LinePlan& plan) const override {
    const double sweeps =
        1.0 * instance_.job_count() * instance_.job_count() / instance_.stage_count;
    return {.moves_per_second = kMovesPerSecond / Annealer::Slowness(instance_, plan),
            .longest_sweeps = 4 * sweeps,
            .least_stint_sweeps = kLeastStintSweeps,
            .sweeps_per_member = sweeps,
            .turnover = kTurnover,
            .proof_scale = kProofScale};
  }

  LinePlan FirstPlan() const override { return BatchAndDispatch(instance_); }
  double MakespanOf(const LinePlan& plan) const override { return Makespan(instance_, plan); }
  bool Prepare() override { return likeness_.Continue(); }

  LinePlan Vary(LinePlan plan, Random& random) const override {
    return Tighten(instance_, std::move(plan), 1 + random.Below(kMostBatchesFewer), random);
  }

  std::vector<Phase> Phases(const LinePlan& start, Treatment treatment) const override {
    const CoolingSchedule schedule = CoolingScheduleFor(instance_, start, treatment);
    std::vector<Phase> phases;
    AddRough<FluidAnnealer>(schedule.fluid, phases);
    AddRough<SteeredAnnealer>(schedule.steered, phases);
    phases.push_back({.make = [this, exact = schedule.exact](const LinePlan& plan, uint64_t seed) {
      return std::make_unique<Annealer>(space_, likeness_.table(), plan, exact, lower_bound_, seed);
    }});
    return phases;
  }

 private:
  template <typename Rough>
  void AddRough(RoughPhase rough, std::vector<Phase>& phases) const {
    if (rough.share == 0) return;
    phases.push_back({.end = rough.share + (phases.empty() ? 0 : phases.back().end),
                      .speed = kRoughSpeed,
                      .make = [this, rough](const LinePlan& plan, uint64_t seed) {
                        return std::make_unique<Rough>(space_, likeness_.table(), plan,
                                                       rough.temperatures, seed);
                      }});
  }

  const PlainInstance instance_;
  const SearchSpace space_;
  LikenessRanker likeness_;
  const double lower_bound_;
};

}  // namespace

std::unique_ptr<FastPath> MakeMakespanSearch(const Instance& instance, double horizon,
                                             double lower_bound) {
  return std::make_unique<MakespanSearch>(instance, horizon, lower_bound);
}

}  // namespace fabsched::special::two_stage
