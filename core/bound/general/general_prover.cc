#include "core/bound/general/general_prover.h"

#include <algorithm>
#include <utility>

#include "core/bound/general/exact/branch_and_bound.h"
#include "core/bound/general/instant/cost_ledger.h"
#include "core/bound/general/instant/general_bounds.h"
#include "core/bound/general/instant/plain_relaxation.h"
#include "core/bound/general/lagrangian/lagrangian_bound.h"
#include "core/bound/makespan/makespan_prover.h"

namespace fabsched {
namespace {

constexpr int64_t kWorkOfStep = 1'000'000;

// With more, starting takes too long for one step, and prices do not settle within a call.
constexpr int kMostProvedSteps = 5'000;

// With cleaning, the relaxation loses all wear, which the instant bound keeps.
bool IsNearlyPlain(const Instance& instance) {
  return !instance.rebatching && instance.objective.makespan > 0 &&
         std::ranges::none_of(instance.stages,
                              [](const StageData& stage) { return stage.cleaning.has_value(); });
}

// Its methods take turns.
class GeneralProver final : public Prover {
 public:
  GeneralProver(const Instance& instance, std::optional<Bounds> instant)
      : instance_(instance), has_instant_(instant), bounds_(instant.value_or(Bounds())) {}

  void Observe(const Plan& plan) override {
    if (!ledger_) first_plan_ = plan;
    if (exact_) exact_->Observe(plan);
    if (plain_prover_) plain_prover_->Observe(plan);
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
    return is_settled_ ||
           (ledger_ && !IsAtWork(kExact) && !IsAtWork(kLagrangian) && !IsAtWork(kPlain));
  }

  Bounds bounds() const override { return bounds_; }

  int64_t expected_steps() const override { return 1 + std::ssize(instance_.steps) / 50; }

  std::optional<Plan> TakePlan() override { return exact_ ? exact_->TakePlan() : std::nullopt; }

  std::vector<JobList> TakeBatches() override { return {}; }

 private:
  enum Method { kExact, kLagrangian, kPlain, kMethodCount };

  void Start() {
    ledger_.emplace(instance_);
    if (BranchAndBound::CanPay(instance_)) exact_.emplace(ledger_->alone());
    if (LagrangianBound::Applies(instance_.objective)) lagrangian_.emplace(*ledger_, first_plan_);
    if (IsNearlyPlain(instance_)) {
      plain_ = PlainRelaxation(instance_);
      plain_prover_ = CreateMakespanProver(*plain_, std::nullopt);
    }
    Observe(std::exchange(first_plan_, {}));
  }

  bool IsAtWork(Method method) const {
    if (method == kExact) return exact_ && !exact_->done();
    if (method == kLagrangian) return lagrangian_ && !lagrangian_->done();
    return plain_prover_ && !plain_prover_->done();
  }

  void TakeTurn() {
    double makespan = bounds_.makespan;
    if (turn_ == kExact) {
      exact_->Step(kWorkOfStep);
      if (const std::optional<Bounds> proved = exact_->bounds()) {
        // A batch that is held back may end between the units.
        bounds_.Raise(instance_, Units().Safe(*proved));
        is_settled_ = true;
      }
    } else if (turn_ == kLagrangian) {
      lagrangian_->Step(kWorkOfStep);
    } else {
      plain_prover_->Step();
      makespan = std::max(makespan, plain_prover_->bounds().makespan);
    }
    bounds_.Raise(instance_, ledger_->Total(makespan));
  }

  const Instance& instance_;
  bool has_instant_;
  Bounds bounds_;
  Plan first_plan_;
  std::optional<CostLedger> ledger_;  // Set once it has started.
  std::optional<BranchAndBound> exact_;
  std::optional<LagrangianBound> lagrangian_;
  std::optional<Instance> plain_;
  std::unique_ptr<Prover> plain_prover_;
  Method turn_ = kPlain;
  bool is_settled_ = false;  // Once the exact search has ended, no relaxation can add to it.
};

}  // namespace

std::unique_ptr<Prover> CreateGeneralProver(const Instance& instance,
                                            std::optional<Bounds> instant) {
  if (instance.jobs.empty() ||
      std::ranges::count(instance.steps, true, &StepData::visited) > kMostProvedSteps) {
    return nullptr;
  }
  const bool can_pay = BranchAndBound::CanPay(instance) ||
                       LagrangianBound::Applies(instance.objective) || IsNearlyPlain(instance);
  return can_pay ? std::make_unique<GeneralProver>(instance, instant) : nullptr;
}

}  // namespace fabsched
