#include "core/search/general_search.h"

#include "core/search/annealer.h"
#include "core/search/interleave.h"

namespace fabsched {
namespace {

class GeneralSearch final : public LocalSearch {
 public:
  explicit GeneralSearch(const Instance& instance)
      : instance_(instance), scales_(general::Scales::Of(instance)) {}

  // A makespan is no sum over stretches of time, so its children are whole.
  Pace pace(const LinePlan& plan) const override {
    constexpr int kStretchJobs = 70;
    return {.moves_per_second = 4e6 / instance_.stage_count,
            .longest_sweeps = 1.25 * std::pow(plan.batches.size(), 3),
            .stretch = instance_.objective.makespan > 0 ? 0 : kStretchJobs,
            .sweeps_to_leave_plan = instance_.objective.moved_jobs > 0 ? 40'000.0 : 4000.0,
            .bulk = instance_.stage_count};
  }

  LinePlan Assemble(const Blueprint& blueprint, Random& /*random*/) const override {
    return blueprint.sources.empty() ? blueprint.parent.plan
                                     : general::Interleave(instance_, blueprint);
  }

  std::unique_ptr<Improver> Improve(const LinePlan& start, const Brief& brief,
                                    Random& random) const override {
    return std::make_unique<general::Annealer>(instance_, scales_, start, brief, random);
  }

 private:
  const Instance& instance_;
  const general::Scales scales_;
};

}  // namespace

std::unique_ptr<LocalSearch> MakeGeneralSearch(const Instance& instance) {
  return std::make_unique<GeneralSearch>(instance);
}

}  // namespace fabsched
