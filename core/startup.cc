#include "core/startup.h"

#include <utility>

#include "core/fast_founder.h"
#include "core/lower_bounds.h"
#include "core/paper/paper_search.h"
#include "core/search/annealer.h"
#include "core/special/plain_instance.h"
#include "core/special/two_stage/construct/batch_and_dispatch.h"

namespace fabsched {
namespace {

// The first result waits so long for a repair, once that has read its schedule.
constexpr int kSlicesAwaited = 50;

// One misplaced new job can make a repaired plan dearer than a constructed one, though it is a few
// moves from a far better. Beyond this ratio it is simply a poor plan.
constexpr double kWorstWarmStart = 1.15;

}  // namespace

Plan FirstSchedule(const Instance& instance) {
  if (IsPlain(instance)) {
    return ToPlan(instance, special::two_stage::BatchAndDispatch(PlainInstance::From(instance)));
  }
  Construction construction(instance);
  while (!construction.done()) construction.Continue();
  return construction.solution().ToTimedPlan().plan;
}

Startup::Startup(const SolveOptions& options, const Schedule* initial_schedule,
                 Incumbent& incumbent, Ablation ablation)
    : options_(options),
      initial_schedule_(initial_schedule),
      incumbent_(incumbent),
      instance_(incumbent.instance()),
      ablation_(ablation) {}

void Startup::Continue() {
  switch (phase_) {
    case Phase::kBound:
      incumbent_.RaiseBounds(InstantBounds(instance_));
      phase_ = is_paper() ? Phase::kRepair : Phase::kConstruct;
      return;
    case Phase::kConstruct:
      Construct();
      return;
    case Phase::kRepair:
      ContinueRepair();
      return;
    case Phase::kOffer:
      // Of two that are as good the repaired one must come first, since that may end the search.
      if (Offer(warm_, /*rank=*/0) || Offer(cold_, /*rank=*/1)) return;
      has_result_ = !is_paper();
      phase_ = repairer_ ? Phase::kRepair : Phase::kChoose;
      return;
    case Phase::kChoose:
      Choose();
      return;
    case Phase::kSearch:
      BeginSearch();
      return;
  }
}

void Startup::Construct() {
  if (IsPlain(instance_)) {
    cold_.Consider(instance_, FirstSchedule(instance_));
  } else {
    if (!construction_) construction_.emplace(instance_);
    if (!construction_->done()) {
      construction_->Continue();
      return;
    }
    cold_.Consider(std::move(construction_->solution()));
    construction_.reset();
  }
  phase_ = Phase::kRepair;
}

void Startup::ContinueRepair() {
  if (!repairer_) {
    if (initial_schedule_ != nullptr) repairer_.emplace(instance_, *initial_schedule_);
    if (!repairer_) phase_ = Phase::kOffer;
    return;
  }
  if (!repairer_->done()) {
    repairer_->Continue();
    if (std::optional<TimedPlan> intact = repairer_->TakeIntact()) {
      warm_.Consider(instance_, *std::move(intact));
    }
    if (!repairer_->has_read() || ++repair_slices_ != kSlicesAwaited || is_paper()) return;
    repairs_ = repairer_->repairs();
  } else {
    if (repairer_->solution()) warm_.Consider(*std::move(repairer_->solution()));
    repairs_ = repairer_->repairs();
    repairer_.reset();
  }
  phase_ = Phase::kOffer;
}

void Startup::Start::Consider(const Instance& instance, Plan plan) {
  Timing timing = TimePlan(instance, plan);
  Consider(instance, TimedPlan{std::move(plan), std::move(timing)});
}

bool Startup::Start::Consider(const Instance& instance, TimedPlan other) {
  const Score other_score = ScoreOf(instance, other.plan, other.timing);
  if (timed && other_score >= score) return false;
  *this = {.score = other_score, .timed = std::move(other), .is_news = true};
  return true;
}

void Startup::Start::Consider(Solution other) {
  if (Consider(other.instance(), ToOffer(other))) solution = std::move(other);
}

bool Startup::Offer(Start& start, int rank) {
  if (!std::exchange(start.is_news, false)) return false;
  incumbent_.Offer(start.timed.value(), Operator::kNone, rank);
  return true;
}

void Startup::Choose() {
  if (is_paper()) {
    method_ = MakePaperSearch(instance_, options_, incumbent_);
    has_result_ = true;
    return;
  }
  const Score best = incumbent_.score();
  is_warm_ = warm_.timed && !Score{best.overrun, kWorstWarmStart * best.cost}.Beats(warm_.score);
  Start& start = is_warm_ ? warm_ : cold_;
  (is_warm_ ? cold_ : warm_) = {};
  if (auto founder = FastFounder(incumbent_, is_warm_ ? &start.timed.value().plan : nullptr)) {
    method_ = MakeEdaDe(options_, std::move(founder), is_warm_, incumbent_, ablation_);
    return;
  }
  if (!start.solution) loader_.emplace(instance_, start.timed.value());
  phase_ = Phase::kSearch;
}

void Startup::BeginSearch() {
  if (loader_ && !loader_->done()) {
    loader_->Continue();
    return;
  }
  Solution& solution = loader_ ? loader_->solution() : (is_warm_ ? warm_ : cold_).solution.value();
  method_ = MakeEdaDe(options_, std::make_unique<Annealer>(std::move(solution)), is_warm_,
                      incumbent_, ablation_);
}

}  // namespace fabsched
