#include "core/special/two_stage/bound/makespan_prover.h"

#include <algorithm>
#include <utility>

#include "core/special/plain_timing.h"
#include "core/special/two_stage/bound/columns/column_generation.h"
#include "core/special/two_stage/bound/columns/job_types.h"
#include "core/special/two_stage/bound/exact/exact_search.h"
#include "core/special/two_stage/bound/instant/makespan_bound.h"
#include "core/special/two_stage/bound/pooled/first_prices.h"
#include "core/special/two_stage/bound/rounding.h"
#include "core/special/two_stage/bound/timed/refinement.h"
#include "core/special/two_stage/construct/dispatch.h"

namespace fabsched::special::two_stage {
namespace {

constexpr int64_t kStepWork = 750'000;  // The counts of work leave out about a quarter of it.
constexpr int kMaxTypes = 1500;
constexpr double kCloseRatio = 1.05;

// Pricing looks at the pairs of types in a family, but with one stage it can dismiss most at once.
int64_t ExpectedSteps(const PlainInstance& instance, const JobTypes& types) {
  return 3 + (types.size() / 10 + types.PairCount() / 1200) / (instance.stage_count == 1 ? 8 : 1);
}

// The pooled program comes first, and the time-indexed ones refine its bound. Where the exact
// search applies, it has every other step.
class MakespanProver final : public Prover {
 public:
  MakespanProver(const Instance& whole, PlainInstance instance, std::optional<double> instant_bound)
      : whole_(whole),
        instance_(std::move(instance)),
        rounding_(instance_),
        types_(JobTypes::From(instance_)),
        expected_steps_(ExpectedSteps(instance_, types_)),
        instant_bound_(instant_bound) {
    if (ExactSearch::CanPay(instance_)) exact_.emplace(instance_);
  }

  void Observe(const Plan& steps) override {
    const LinePlan plan = ToLinePlan(whole_, steps);
    const double makespan = Makespan(instance_, plan);
    if (makespan >= makespan_) return;
    makespan_ = makespan;
    plan_ = plan;
    if (exact_) exact_->Observe(makespan);
    if (pooled_) pooled_->Observe(plan);
    refinement_.Observe(plan);
  }

  void Step() override {
    if (done()) return;
    is_exact_turn_ = IsExactAtWork() && (!is_exact_turn_ || !AreColumnsAtWork());
    if (is_exact_turn_) {
      exact_->Step(kStepWork);
      Raise(exact_->lower_bound());
    } else if (!instant_bound_) {
      instant_bound_ = InstantBound(instance_);
    } else if (!pooled_) {
      StartPooled();
    } else if (IsRefinementsTurn()) {
      refinement_.Step(kStepWork, *pooled_, plan_, lower_bound_);
      Raise(refinement_.lower_bound());
    } else {
      pooled_->Step(kStepWork);
      Raise(pooled_->lower_bound());
    }
  }

  bool done() const override {
    return (exact_ && exact_->lower_bound() > 0) || makespan_ <= lower_bound_ ||
           (!IsExactAtWork() && !AreColumnsAtWork());
  }

  Bounds bounds() const override { return {.makespan = lower_bound_}; }

  int64_t expected_steps() const override {
    // A time-indexed program takes most of a step for each row before it pays.
    return exact_ ? 1 : std::max<int64_t>(expected_steps_, refinement_.row_count() * 3 / 4);
  }

  std::optional<Plan> TakePlan() override {
    if (!IsPlain(whole_)) return std::nullopt;  // A plan of the relaxation may break a rule.
    std::optional<LinePlan> plan = exact_ ? exact_->TakePlan() : std::nullopt;
    // With little wear the problem is nearly bin packing, where the program's batches beat an
    // anneal's.
    if (!plan && pooled_) {
      std::vector<JobList> batches = pooled_->TakeBatches();
      if (!batches.empty()) plan = DispatchLike(instance_, plan_, std::move(batches));
      if (plan && Makespan(instance_, *plan) >= makespan_) plan.reset();
    }
    return plan ? std::optional(ToPlan(whole_, *plan)) : std::nullopt;
  }

 private:
  bool IsExactAtWork() const { return exact_ && !exact_->done(); }

  bool AreColumnsAtWork() const {
    return pooled_ ? !pooled_->done() || !refinement_.done() : instant_bound_ != 0.0;
  }

  // The pooled program's batches help the search with one stage, or where its bound is close.
  bool IsRefinementsTurn() const {
    if (!pooled_ || !pooled_->solution() || refinement_.done()) return false;
    return pooled_->done() ||
           (instance_.stage_count == 2 && makespan_ > kCloseRatio * lower_bound_);
  }

  void Raise(double bound) { lower_bound_ = std::max(lower_bound_, rounding_.Safe(bound)); }

  void StartPooled() {
    lower_bound_ = std::max(lower_bound_, *instant_bound_);
    auto relaxation = std::make_unique<PooledRelaxation>(
        instance_, types_, *instant_bound_, static_cast<int>(plan_.batches.size()) * 5 / 4);
    Prices prices = FirstPrices(*relaxation);
    pooled_.emplace(std::move(relaxation), std::move(prices), plan_);
  }

  const Instance& whole_;
  const PlainInstance instance_;
  const Rounding rounding_;
  const JobTypes types_;
  const int64_t expected_steps_;
  std::optional<double> instant_bound_;
  std::optional<ExactSearch> exact_;
  std::optional<ColumnGeneration> pooled_;
  Refinement refinement_;
  bool is_exact_turn_ = false;
  LinePlan plan_;  // The best seen.
  double makespan_ = kNever;
  double lower_bound_ = 0;
};

}  // namespace

std::unique_ptr<Prover> CreateMakespanProver(const Instance& instance,
                                             std::optional<double> instant_bound) {
  // With cleaning, the relaxation loses all wear, which the instant bound keeps.
  if (!HasPlainRelaxation(instance) || instance.rules.Has(Rule::kCleaning)) return nullptr;
  if (instance.objective.makespan == 0 || instance.job_count() == 0) return nullptr;
  PlainInstance plain = PlainInstance::From(instance);
  if (JobTypes::AreMoreThan(plain, kMaxTypes)) return nullptr;
  return std::make_unique<MakespanProver>(instance, std::move(plain), instant_bound);
}

}  // namespace fabsched::special::two_stage
