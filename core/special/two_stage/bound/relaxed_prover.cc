#include "core/special/two_stage/bound/relaxed_prover.h"

#include <optional>

#include "core/special/two_stage/bound/makespan_prover.h"
#include "core/special/two_stage/bound/plain_relaxation.h"

namespace fabsched {
namespace {

class RelaxedProver final : public Prover {
 public:
  explicit RelaxedProver(const Instance& instance) : instance_(instance) {}

  void Observe(const Plan& plan) override {
    if (!plain_) {
      plain_ = PlainRelaxation(instance_);
      prover_ = CreateMakespanProver(*plain_, std::nullopt);
    }
    if (prover_) prover_->Observe(plan);
  }

  void Step() override {
    if (prover_) prover_->Step();
  }

  bool done() const override { return plain_ && (!prover_ || prover_->done()); }
  Bounds bounds() const override { return prover_ ? prover_->bounds() : Bounds(); }
  int64_t expected_steps() const override { return prover_ ? prover_->expected_steps() : 1; }

  // A plan of the relaxation may break the problem's rules.
  std::optional<Plan> TakePlan() override { return std::nullopt; }

 private:
  const Instance& instance_;
  std::optional<Instance> plain_;
  std::unique_ptr<Prover> prover_;
};

}  // namespace

std::unique_ptr<Prover> CreateRelaxedProver(const Instance& instance) {
  // With cleaning, the relaxation loses all wear, which the instant bound keeps.
  const bool can_pay = HasPlainRelaxation(instance) && instance.objective.makespan > 0 &&
                       !instance.rules.Has(Rule::kCleaning);
  return can_pay ? std::make_unique<RelaxedProver>(instance) : nullptr;
}

}  // namespace fabsched
