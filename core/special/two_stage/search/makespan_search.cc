#include "core/special/two_stage/search/makespan_search.h"

#include <cmath>

#include "core/special/two_stage/search/annealer.h"
#include "core/special/two_stage/search/cooling_schedule.h"
#include "core/special/two_stage/search/fluid_annealer.h"
#include "core/special/two_stage/search/offspring.h"
#include "core/special/two_stage/search/steered_annealer.h"
#include "core/special/two_stage/search/tighten.h"

namespace fabsched::special::two_stage {
namespace {

// Any rough anneals, and then the exact one.
class AnnealSeries final : public Improver {
 public:
  AnnealSeries(const SearchSpace& space, double weight, const LinePlan& start, const Brief& brief,
               Random& random)
      : space_(space),
        weight_(weight),
        brief_(brief),
        schedule_(CoolingScheduleFor(space.instance(), brief)),
        random_(random) {
    StartNextPhase(start);
  }

  int64_t Continue(double least_progress) override {
    Anneal& anneal = rough_ ? static_cast<Anneal&>(*rough_) : *annealer_;
    const int64_t moves =
        anneal.Continue((least_progress - phase_start_) / (phase_end_ - phase_start_));
    progress_ = std::lerp(phase_start_, phase_end_, anneal.progress());
    if (rough_ && rough_->done()) StartNextPhase(rough_->Result());
    return moves;
  }

  double progress() const override { return progress_; }

  Score best_score() const override {
    if (!annealer_) return Score::Worst();
    return {.cost = weight_ * annealer_->best_makespan()};
  }

  LinePlan best() const override { return annealer_->best(); }

 private:
  void StartNextPhase(const LinePlan& start) {
    const PartnerTable& partners = *brief_.partners;
    const size_t index = phases_begun_++;
    phase_start_ = phase_end_;
    rough_.reset();
    if (index == schedule_.rough.size()) {
      phase_end_ = 1;
      annealer_ = std::make_unique<Annealer>(space_, partners, start, schedule_.exact,
                                             brief_.bounds.makespan, random_());
      return;
    }
    const RoughPhase& phase = schedule_.rough[index];
    phase_end_ += phase.share;
    if (phase.kind == RoughPhase::kFluid) {
      rough_ = std::make_unique<FluidAnnealer>(space_, partners, start, phase.cooling, random_());
    } else {
      rough_ = std::make_unique<SteeredAnnealer>(space_, partners, start, phase.cooling, random_());
    }
  }

  const SearchSpace& space_;
  const double weight_;
  const Brief brief_;
  const CoolingSchedule schedule_;
  Random& random_;
  size_t phases_begun_ = 0;
  double phase_start_ = 0;  // These three are parts of the whole series.
  double phase_end_ = 0;
  double progress_ = 0;
  std::unique_ptr<RoughAnneal> rough_;
  std::unique_ptr<Annealer> annealer_;
};

class MakespanSearch final : public LocalSearch {
 public:
  MakespanSearch(const Instance& instance, double horizon)
      : weight_(instance.objective.makespan),
        instance_(PlainInstance::From(instance)),
        space_(instance_, horizon) {}

  // An anneal of few batches soon settles.
  Pace pace(const LinePlan& plan) const override {
    constexpr double kSweepsPerCubedBatch = 1.25;
    return {.moves_per_second = 1e7 / Annealer::Slowness(space_.instance(), plan),
            .longest_sweeps = kSweepsPerCubedBatch * std::pow(plan.batches.size(), 3),
            .sweeps_to_leave_plan = 40'000};
  }

  bool HasSpareBatch(const LinePlan& plan) const override {
    return two_stage::HasSpareBatch(space_.instance(), plan);
  }

  LinePlan Assemble(const Blueprint& blueprint, Random& random) const override {
    return AssemblePlain(space_.instance(), blueprint, random);
  }

  std::unique_ptr<Improver> Improve(const LinePlan& start, const Brief& brief,
                                    Random& random) const override {
    return std::make_unique<AnnealSeries>(space_, weight_, start, brief, random);
  }

 private:
  const double weight_;
  const PlainInstance instance_;
  const SearchSpace space_;
};

}  // namespace

std::unique_ptr<LocalSearch> MakeMakespanSearch(const Instance& instance, double horizon) {
  return std::make_unique<MakespanSearch>(instance, horizon);
}

}  // namespace fabsched::special::two_stage
