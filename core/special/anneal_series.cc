#include "core/special/anneal_series.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/model/timing.h"

namespace fabsched::special {
namespace {

// A shorter cooling cannot win back what it would lose of a caller's plan. Among few jobs the limit
// is lower: half their number squared.
constexpr double kSweepsToLeavePlan = 15'000;

// A rough anneal that is still at work this late may be the last that the clock allows.
constexpr double kLateProgress = 0.7;

}  // namespace

AnnealSeries::AnnealSeries(const Instance& instance, std::shared_ptr<FastPath> path, LinePlan start)
    : instance_(instance),
      path_(std::move(path)),
      start_(std::make_shared<LinePlan>(start)),
      plan_(std::move(start)) {}

std::unique_ptr<Member> AnnealSeries::Clone() const {
  auto clone = std::make_unique<AnnealSeries>(instance_, path_, LinePlan());
  clone->start_ = start_;
  clone->varies_start_ = ++clones_ % 2 == 1;
  clone->Become(*this);
  return clone;
}

void AnnealSeries::Become(const Member& other) {
  const auto& series = static_cast<const AnnealSeries&>(other);
  phases_ = series.phases_;
  phase_ = series.phase_;
  progress_ = series.progress_;
  anneal_ = series.anneal_ ? series.anneal_->Fork(random_()) : nullptr;
  plan_ = series.plan_;
  plan_value_ = series.plan_value_;
}

void AnnealSeries::Begin(const Stint& stint) {
  // What the clock cut from the last stint is skipped.
  progress_ = stint.cooling.begins ? 0 : stint_.cooling.progress;
  if (stint.cooling.begins) phases_.clear();
  stint_ = stint;
  random_ = Random(stint.seed);
}

// A cooling starts afresh, since the best of a short one seldom has the outline that a long one
// would choose.
void AnnealSeries::BeginCooling() {
  const double jobs = instance_.job_count();
  const double sweeps = stint_.cooling.sweeps * instance_.step_count() / jobs;
  const bool is_gentle =
      stint_.is_warm && !varies_start_ && sweeps < std::min(kSweepsToLeavePlan, jobs * jobs / 2);
  if (!is_gentle) plan_ = *start_;
  if (varies_start_) plan_ = path_->Vary(std::move(plan_), random_);
  phases_ = path_->Phases(plan_, {sweeps, is_gentle});
  phase_ = 0;
  anneal_.reset();
}

void AnnealSeries::BeginPhase() {
  if (anneal_) plan_ = anneal_->Result();
  while (phase_ + 1 < phases_.size() && progress_ >= phases_[phase_].end) ++phase_;
  anneal_ = phases_[phase_].make(plan_, random_());
  plan_value_ = kNever;
}

int64_t AnnealSeries::Anneal(int64_t moves) {
  if (moves == 0 || !path_->Prepare()) return 0;
  if (phases_.empty()) BeginCooling();
  if (!anneal_ || (progress_ >= phases_[phase_].end && phase_ + 1 < phases_.size())) BeginPhase();

  // The leg goes to the end of the stint or of the phase, and has its share of the moves.
  const Phase& phase = phases_[phase_];
  const double goal = std::max(progress_, stint_.cooling.progress);
  const double end = std::min(goal, phase.end);
  if (end < goal && end > progress_) {
    moves = static_cast<int64_t>(
        std::ceil((end - progress_) / (goal - progress_) * static_cast<double>(moves)));
  }
  const double begin = phase_ == 0 ? 0 : phases_[phase_ - 1].end;
  const auto within_phase = [&](double at) { return (at - begin) / (phase.end - begin); };
  std::optional<JobModel> model;
  if (stint_.model != nullptr) model.emplace(instance_, *stint_.model);
  const Leg leg = {within_phase(progress_), within_phase(end), moves * phase.speed,
                   model ? &*model : nullptr};

  const int64_t tried = (anneal_->Continue(leg) + phase.speed - 1) / phase.speed;
  progress_ = std::lerp(progress_, end, static_cast<double>(tried) / static_cast<double>(moves));
  return tried;
}

void AnnealSeries::ReadTraits(Traits& traits) const {
  traits.resize(instance_.steps.size());
  for (int stage = 0; stage < instance_.stage_count; ++stage) {
    for (int machine = 0; machine < instance_.machine_count(stage); ++machine) {
      int before = kNoStep;
      for (const int batch : plan_.sequences[stage][machine]) {
        const JobList& jobs = plan_.batches[batch];
        int mate = StepAt(instance_, stage, jobs.back());
        for (const int job : jobs) {
          const int step = StepAt(instance_, stage, job);
          traits[step] = {std::exchange(mate, step), before, machine};
        }
        before = mate;
      }
    }
  }
}

std::optional<Member::Find> AnnealSeries::TakeFind() {
  if (!anneal_) return std::nullopt;
  const double value = anneal_->best_value();
  const bool has_news =
      value < kNever ? value < plan_value_ : stint_.cooling.progress > kLateProgress;
  if (!has_news) return std::nullopt;
  plan_ = anneal_->Result();
  plan_value_ = value;
  // The rules that the path ignores can only add to this.
  const Score least = {.cost = instance_.objective.makespan * path_->MakespanOf(plan_)};
  if (!least.Beats(stint_.best)) return std::nullopt;
  Plan plan = ToPlan(instance_, plan_);
  Timing timing = TimePlan(instance_, plan);
  return Find{{std::move(plan), std::move(timing)},
              anneal_->is_best_by_model() ? Operator::kEda : Operator::kLocalSearch};
}

}  // namespace fabsched::special
