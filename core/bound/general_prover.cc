#include "core/bound/general_prover.h"

#include <algorithm>
#include <array>
#include <utility>

#include "core/bound/exact/branch_and_bound.h"
#include "core/bound/exact/overrun_search.h"
#include "core/bound/instant/cost_ledger.h"
#include "core/bound/instant/general_bounds.h"
#include "core/bound/lagrangian/lagrangian_bound.h"

namespace fabsched {
namespace {

constexpr int64_t kWorkOfStep = 1'000'000;

// With more, starting takes too long for one step, and prices do not settle within a call.
constexpr int kMostProvedSteps = 10'000;

// Its methods take turns.
class GeneralProver final : public Prover {
 public:
  GeneralProver(const Instance& instance, std::optional<Bounds> instant,
                std::unique_ptr<Prover> makespan_prover)
      : instance_(instance),
        has_instant_(instant),
        bounds_(instant.value_or(Bounds())),
        makespan_prover_(std::move(makespan_prover)) {}

  void Observe(const Plan& plan) override {
    if (!ledger_) {
      first_plan_ = plan;
      return;
    }
    if (exact_) exact_->Observe(plan);
    if (lagrangian_) lagrangian_->Observe(plan);
    if (IsAtWork(kOverrun)) overrun_ = std::min(overrun_, ScoreOf(instance_, plan).overrun);
    if (makespan_prover_) makespan_prover_->Observe(plan);
  }

  void Step() override {
    if (!std::exchange(has_instant_, true)) {
      bounds_.Raise(instance_, GeneralBounds(instance_));
    } else if (!ledger_) {
      Start();
    } else if (!done()) {
      do {
        turn_ = static_cast<Method>((turn_ + 1) % kMethodCount);
      } while (!IsAtWork(turn_));
      TakeTurn();
    }
  }

  bool done() const override {
    if (exact_ && exact_->has_ended()) return true;  // No relaxation can add to that.
    return ledger_ && std::ranges::none_of(std::array{kExact, kOverrun, kLagrangian, kMakespan},
                                           [&](Method method) { return IsAtWork(method); });
  }

  Bounds bounds() const override { return bounds_; }

  int64_t expected_steps() const override { return 1 + instance_.step_count() / 20; }

  std::optional<Plan> TakePlan() override { return exact_ ? exact_->TakePlan() : std::nullopt; }

 private:
  enum Method { kExact, kOverrun, kLagrangian, kMakespan, kMethodCount };

  void Start() {
    ledger_.emplace(instance_);
    if (BranchAndBound::CanPay(instance_)) {
      exact_.emplace(ledger_->alone());
    } else if (OverrunSearch::Applies(instance_)) {
      overrun_search_.emplace(ledger_->alone(), ledger_->pools());
    }
    const Plan plan = std::exchange(first_plan_, {});
    Observe(plan);
    if (LagrangianBound::Applies(instance_.objective)) lagrangian_.emplace(*ledger_, plan);
  }

  bool IsAtWork(Method method) const {
    if (method == kExact) return exact_ && !exact_->done();
    if (method == kOverrun) {
      return overrun_search_ && !overrun_search_->done() &&
             Gap(overrun_, bounds_.overrun) > Bounds::kClosedGap;
    }
    if (method == kLagrangian) return lagrangian_ && !lagrangian_->done();
    return makespan_prover_ && !makespan_prover_->done();
  }

  void TakeTurn() {
    double makespan = bounds_.makespan;
    if (turn_ == kExact) {
      exact_->Step(kWorkOfStep);
      // Not in units, since a batch that is held back may end between them.
      bounds_.Raise(instance_, Units().Safe(exact_->bounds()));
    } else if (turn_ == kOverrun) {
      overrun_search_->Step(kWorkOfStep);
      bounds_.Raise(instance_, Units().Safe({.overrun = overrun_search_->bound()}));
    } else if (turn_ == kLagrangian) {
      lagrangian_->Step(kWorkOfStep);
    } else {
      makespan_prover_->Step();
      makespan = std::max(makespan, makespan_prover_->bounds().makespan);
    }
    bounds_.Raise(instance_, ledger_->Total(makespan));
  }

  const Instance& instance_;
  bool has_instant_;
  Bounds bounds_;
  Plan first_plan_;
  std::optional<CostLedger> ledger_;  // Set once it has started.
  std::optional<BranchAndBound> exact_;
  std::optional<OverrunSearch> overrun_search_;
  double overrun_ = kMaxTime;  // The least observed.
  std::optional<LagrangianBound> lagrangian_;
  std::unique_ptr<Prover> makespan_prover_;
  Method turn_ = kMakespan;
};

}  // namespace

std::unique_ptr<Prover> CreateGeneralProver(const Instance& instance, std::optional<Bounds> instant,
                                            std::unique_ptr<Prover> makespan_prover) {
  if (instance.jobs.empty() || !instance.rules.IsWithin(kBoundedRules) ||
      instance.step_count() > kMostProvedSteps) {
    return nullptr;
  }
  const bool can_pay = BranchAndBound::CanPay(instance) || OverrunSearch::Applies(instance) ||
                       LagrangianBound::Applies(instance.objective) || makespan_prover;
  return can_pay ? std::make_unique<GeneralProver>(instance, instant, std::move(makespan_prover))
                 : nullptr;
}

}  // namespace fabsched
