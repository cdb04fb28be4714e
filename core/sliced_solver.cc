#include "core/sliced_solver.h"

#include <atomic>
#include <mutex>
#include <utility>

#include "core/check/admission.h"
#include "core/incumbent.h"
#include "core/model/to_schedule.h"
#include "core/startup.h"

namespace fabsched {
namespace {

constexpr absl::Duration kDefaultTimeLimit = absl::Seconds(1);

SolveOptions WithALimit(SolveOptions options) {
  if (!options.time_limit && options.work_limit == 0) options.time_limit = kDefaultTimeLimit;
  return options;
}

}  // namespace

class SlicedSolver final : public Solver {
 public:
  SlicedSolver(Admission admission, const SolveOptions& options, const Schedule* initial_schedule,
               const Clock& clock, absl::Duration start, Ablation ablation)
      : options_(WithALimit(options)),
        instance_(std::move(admission.instance)),
        skipped_(std::move(admission.skipped)),
        incumbent_(instance_, options.gap_limit, clock, start),
        startup_(std::in_place, options_, initial_schedule, incumbent_, ablation) {
    // One job alone has no ties to break.
    if (is_default() && instance_.job_count() > 1) incumbent_.AwaitTieBreak();
  }

  // Does a slice of what comes before the search, and returns whether there is a result.
  bool StartUp() {
    const bool was_final = incumbent_.stopped() && startup_->has_result();
    startup_->Continue();
    if (!startup_->has_result()) return false;
    if (!was_final) {
      const std::scoped_lock lock(repairs_mutex_);
      repairs_ = startup_->repairs();
    }
    method_ = startup_->TakeMethod();
    if (method_) {
      startup_.reset();
      is_searching_ = true;
    }
    return true;
  }

  int threads() const override { return is_default() ? options_.threads : method_->threads(); }

  SliceResult RunSlice() override {
    if (HasStopped()) return SliceResult::kFinished;
    SliceResult result = SliceResult::kWorked;
    if (is_searching_) {
      result = method_->RunSlice();
    } else if (is_starting_up_.exchange(true)) {
      result = SliceResult::kBlocked;
    } else {
      if (!is_searching_) StartUp();
      is_starting_up_ = false;
    }
    return HasStopped() ? SliceResult::kFinished : result;
  }

  void Stop(StopReason reason) override { incumbent_.Stop(reason); }

  Progress progress() const override { return WithSkipped(incumbent_.snapshot().progress); }

  SolveResult result() const override {
    const auto [best, progress] = incumbent_.snapshot();
    return {ToSchedule(instance_, best->plan, best->timing), WithSkipped(progress), repairs(),
            ListOverruns(instance_, best->plan, best->timing), skipped_.List()};
  }

 private:
  bool is_default() const { return options_.algorithm == Algorithm::kEdaDe; }

  std::vector<Repair> repairs() const {
    const std::scoped_lock lock(repairs_mutex_);
    return repairs_;
  }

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
  std::optional<Startup> startup_;
  std::atomic<bool> is_starting_up_ = false;  // Some thread is in `startup_`.
  std::unique_ptr<SearchMethod> method_;
  std::atomic<bool> is_searching_ = false;  // `method_` is set.
  mutable std::mutex repairs_mutex_;
  std::vector<Repair> repairs_;
};

SolverBuilder::SolverBuilder(const Problem& problem, const SolveOptions& options,
                             const Schedule* initial_schedule, const Clock& clock,
                             Ablation ablation)
    : problem_(problem),
      options_(options),
      initial_schedule_(initial_schedule == nullptr && problem.previous_schedule
                            ? &*problem.previous_schedule
                            : initial_schedule),
      clock_(clock),
      start_(clock.Now()),
      ablation_(ablation) {}

SolverBuilder::~SolverBuilder() = default;

std::optional<absl::StatusOr<std::unique_ptr<Solver>>> SolverBuilder::Continue() {
  if (!skipped_) {
    absl::StatusOr<SkippedJobs> skipped = Screen(problem_, options_);
    if (!skipped.ok()) return skipped.status();
    skipped_ = *std::move(skipped);
  } else if (!solver_) {
    absl::StatusOr<Admission> admission = AdmitScreened(problem_, *std::move(skipped_));
    if (!admission.ok()) return admission.status();
    solver_ = std::make_unique<SlicedSolver>(*std::move(admission), options_, initial_schedule_,
                                             clock_, start_, ablation_);
  } else if (solver_->StartUp()) {
    return std::move(solver_);
  }
  return std::nullopt;
}

absl::StatusOr<std::unique_ptr<Solver>> CreateSolver(const Problem& problem,
                                                     const SolveOptions& options,
                                                     const Schedule* initial_schedule,
                                                     const Clock& clock, Ablation ablation) {
  for (SolverBuilder builder(problem, options, initial_schedule, clock, ablation);;) {
    if (auto solver = builder.Continue()) return *std::move(solver);
  }
}

absl::StatusOr<std::unique_ptr<Solver>> Solver::Create(const Problem& problem,
                                                       const SolveOptions& options,
                                                       const Schedule* initial_schedule,
                                                       const Clock& clock) {
  return CreateSolver(problem, options, initial_schedule, clock, {});
}

}  // namespace fabsched
