#include "core/bound/makespan/makespan_prover.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "core/bound/makespan/columns/column_generation.h"
#include "core/bound/makespan/columns/job_types.h"
#include "core/bound/makespan/exact/exact_search.h"
#include "core/bound/makespan/instant/makespan_bound.h"
#include "core/bound/rounding.h"
#include "core/model/timing.h"

namespace fabsched {
namespace {

constexpr int64_t kStepWork = 750'000;  // The counts of work leave out about a quarter of it.
constexpr int kMaxTypes = 1500;

// Pricing looks at the pairs of types in a family, but with one stage it can dismiss most at once.
int64_t ExpectedSteps(const Instance& instance, const JobTypes& types) {
  int64_t pairs = 0;
  for (const TypeFamily& family : types.families) {
    pairs += int64_t{family.end - family.begin} * (family.end - family.begin);
  }
  return 3 + (types.size() / 10 + pairs / 1200) / (instance.stage_count == 1 ? 8 : 1);
}

// The exact search and column generation take turns, where both apply.
class TurnTakingProver final : public Prover {
 public:
  TurnTakingProver(const Instance& instance, JobTypes types, std::optional<double> instant_bound)
      : instance_(instance),
        rounding_(instance),
        expected_steps_(ExpectedSteps(instance, types)),
        instant_bound_(instant_bound),
        types_(std::move(types)) {
    if (ExactSearch::CanPay(instance)) exact_.emplace(instance);
  }

  void Observe(const Plan& plan) override {
    const double makespan = Makespan(instance_, plan);
    if (makespan >= makespan_) return;
    makespan_ = makespan;
    if (exact_) exact_->Observe(makespan);
    if (columns_) {
      columns_->Observe(plan);
    } else {
      first_plan_ = plan;
    }
  }

  void Step() override {
    if (done()) return;
    is_exact_turn_ = IsExactAtWork() && (!is_exact_turn_ || !AreColumnsAtWork());
    if (is_exact_turn_) {
      exact_->Step(kStepWork);
      Raise(exact_->lower_bound());
    } else if (columns_) {
      columns_->Step(kStepWork);
      Raise(columns_->lower_bound());
    } else if (!instant_bound_) {
      instant_bound_ = InstantBound(instance_);
    } else {
      StartColumns();
    }
  }

  bool done() const override {
    return (exact_ && exact_->lower_bound() > 0) || makespan_ <= lower_bound_ ||
           (!IsExactAtWork() && !AreColumnsAtWork());
  }

  Bounds bounds() const override { return {.makespan = lower_bound_}; }

  int64_t expected_steps() const override { return exact_ ? 1 : expected_steps_; }

  std::optional<Plan> TakePlan() override { return exact_ ? exact_->TakePlan() : std::nullopt; }

  std::vector<JobList> TakeBatches() override {
    return columns_ ? columns_->TakeBatches() : std::vector<JobList>();
  }

 private:
  bool IsExactAtWork() const { return exact_ && !exact_->done(); }
  bool AreColumnsAtWork() const { return columns_ ? !columns_->done() : types_.has_value(); }
  void Raise(double bound) { lower_bound_ = std::max(lower_bound_, rounding_.Safe(bound)); }

  void StartColumns() {
    lower_bound_ = std::max(lower_bound_, *instant_bound_);
    if (*instant_bound_ > 0) {
      columns_.emplace(instance_, *std::move(types_), *instant_bound_, first_plan_);
    }
    types_.reset();
  }

  const Instance& instance_;
  const Rounding rounding_;
  const int64_t expected_steps_;
  std::optional<double> instant_bound_;
  std::optional<JobTypes> types_;  // Until column generation starts.
  Plan first_plan_;
  std::optional<ExactSearch> exact_;
  std::optional<ColumnGeneration> columns_;
  bool is_exact_turn_ = false;
  double makespan_ = std::numeric_limits<double>::infinity();
  double lower_bound_ = 0;
};

}  // namespace

std::unique_ptr<Prover> CreateMakespanProver(const Instance& instance,
                                             std::optional<double> instant_bound) {
  if (instance.jobs.empty() || JobTypes::AreMoreThan(instance, kMaxTypes)) return nullptr;
  return std::make_unique<TurnTakingProver>(instance, JobTypes::From(instance), instant_bound);
}

}  // namespace fabsched
