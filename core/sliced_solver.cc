#include "core/sliced_solver.h"

#include <utility>

#include "core/check/admission.h"
#include "core/construct/first_schedule.h"
#include "core/construct/repair.h"
#include "core/fast_founder.h"
#include "core/incumbent.h"
#include "core/lower_bounds.h"
#include "core/paper/paper_search.h"
#include "core/search/annealer.h"
#include "core/solution/loading.h"
#include "core/special/line_plan.h"

namespace fabsched {
namespace {

constexpr absl::Duration kDefaultTimeLimit = absl::Seconds(1);

// One misplaced new job can make a repaired plan dearer than a constructed one, though it is a few
// moves from a far better. Beyond this ratio it is simply a poor plan.
constexpr double kWorstWarmStart = 1.15;

SolveOptions WithALimit(SolveOptions options) {
  if (!options.time_limit && options.work_limit == 0) options.time_limit = kDefaultTimeLimit;
  return options;
}

class SlicedSolver final : public Solver {
 public:
  SlicedSolver(const Problem& problem, Admission admission, const SolveOptions& options,
               const Schedule* initial_schedule, const Clock& clock, absl::Duration start,
               Ablation ablation)
      : options_(WithALimit(options)),
        instance_(std::move(admission.instance)),
        skipped_(std::move(admission.skipped)),
        incumbent_(instance_, options.gap_limit, clock, start) {
    // One job alone has no ties to break.
    const bool is_default = options.algorithm == Algorithm::kEdaDe;
    if (is_default && instance_.job_count() > 1) incumbent_.AwaitTieBreak();
    incumbent_.RaiseBounds(InstantBounds(instance_));
    if (initial_schedule == nullptr && problem.previous_schedule) {
      initial_schedule = &*problem.previous_schedule;
    }
    std::optional<LinePlan> repaired;
    if (initial_schedule != nullptr) {
      auto [plan, repairs] = RepairSchedule(instance_, *initial_schedule);
      incumbent_.Offer(ToPlan(instance_, plan), Operator::kNone);
      repaired = std::move(plan);
      repairs_ = std::move(repairs);
    }
    if (!is_default) {
      method_ = MakePaperSearch(instance_, options_, incumbent_);
      return;
    }
    const Score warm = incumbent_.score();
    incumbent_.Offer(FirstSchedule(instance_), Operator::kNone, /*rank=*/1);
    const Score best = incumbent_.score();
    if (Score{best.overrun, kWorstWarmStart * best.cost}.Beats(warm)) repaired.reset();
    TimedPlan first = *incumbent_.snapshot().best;
    if (repaired) {
      first.plan = ToPlan(instance_, *repaired);
      first.timing = TimePlan(instance_, first.plan);
    }
    std::unique_ptr<Member> founder = FastFounder(incumbent_, repaired ? &first.plan : nullptr);
    if (!founder) {
      Loader loader(instance_, first);
      while (!loader.done()) loader.Continue();
      founder = std::make_unique<Annealer>(std::move(loader.solution()));
    }
    method_ = MakeEdaDe(options_, std::move(founder), repaired.has_value(), incumbent_, ablation);
  }

  int threads() const override { return method_->threads(); }

  SliceResult RunSlice() override {
    if (HasStopped()) return SliceResult::kFinished;
    const SliceResult result = method_->RunSlice();
    return HasStopped() ? SliceResult::kFinished : result;
  }

  void Stop(StopReason reason) override { incumbent_.Stop(reason); }

  Progress progress() const override { return WithSkipped(incumbent_.snapshot().progress); }

  SolveResult result() const override {
    const auto [best, progress] = incumbent_.snapshot();
    return {ToSchedule(instance_, best->plan, best->timing), WithSkipped(progress), repairs_,
            ListOverruns(instance_, best->plan, best->timing), skipped_.List()};
  }

 private:
  Progress WithSkipped(Progress progress) const {
    progress.skipped_job_count = skipped_.count();
    return progress;
  }

  // Applies the stop rules that go by the clock.
  bool HasStopped() {
    if (options_.time_limit && incumbent_.elapsed() >= *options_.time_limit) {
      incumbent_.Stop(StopReason::kTimeLimit);
    }
    if (options_.stall_limit && incumbent_.time_since_improvement() >= *options_.stall_limit) {
      incumbent_.Conclude(StopReason::kStalled);
    }
    return incumbent_.stopped();
  }

  const SolveOptions options_;
  const Instance instance_;
  const SkippedJobs skipped_;
  Incumbent incumbent_;
  std::vector<Repair> repairs_;
  std::unique_ptr<SearchMethod> method_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<Solver>> CreateSolver(const Problem& problem,
                                                     const SolveOptions& options,
                                                     const Schedule* initial_schedule,
                                                     const Clock& clock, Ablation ablation) {
  const absl::Duration start = clock.Now();
  absl::StatusOr<Admission> admission = Admit(problem, options);
  if (!admission.ok()) return admission.status();
  return std::make_unique<SlicedSolver>(problem, *std::move(admission), options, initial_schedule,
                                        clock, start, ablation);
}

absl::StatusOr<std::unique_ptr<Solver>> Solver::Create(const Problem& problem,
                                                       const SolveOptions& options,
                                                       const Schedule* initial_schedule,
                                                       const Clock& clock) {
  return CreateSolver(problem, options, initial_schedule, clock, {});
}

}  // namespace fabsched
