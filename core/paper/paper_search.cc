#include "core/paper/paper_search.h"

#include <cstdint>
#include <mutex>
#include <utility>

#include "core/paper/evaluator.h"
#include "core/paper/metaheuristic.h"
#include "core/paper/parameters.h"
#include "core/paper/population.h"

namespace fabsched {
namespace paper {
namespace {

constexpr int64_t kEffortPerSlice = 120'000;  // About a millisecond.

std::unique_ptr<Metaheuristic> MakeMetaheuristic(Algorithm algorithm, const Workspace& workspace) {
  switch (algorithm) {
    case Algorithm::kPaperEda:
      return MakeEda(workspace);
    case Algorithm::kPaperDe:
      return MakeDifferentialEvolution(workspace);
    case Algorithm::kPaperPso:
      return MakeParticleSwarm(workspace);
    case Algorithm::kPaperVns:
      return MakeVariableNeighbourhoodSearch(workspace);
    case Algorithm::kPaperCuckoo:
      return MakeCuckooSearch(workspace);
    default:
      return MakeEdaDe(workspace);
  }
}

// Drives a metaheuristic in small steps, so that it can pause or stop after any.
class PaperSearch final : public SearchMethod {
 public:
  PaperSearch(const Instance& instance, const SolveOptions& options, Incumbent& incumbent)
      : parameters_(Parameters::From(options)),
        work_limit_(options.work_limit),
        incumbent_(incumbent),
        random_(options.seed),
        evaluator_(instance, parameters_.sequencing_rule, incumbent),
        metaheuristic_(MakeMetaheuristic(
            options.algorithm, {parameters_, evaluator_.encoding(), population_, random_})) {
    evaluator_.OfferEvenRuns();
  }

  int threads() const override { return 1; }

  SliceResult RunSlice() override {
    const std::unique_lock lock(mutex_, std::try_to_lock);
    if (!lock) return incumbent_.stopped() ? SliceResult::kFinished : SliceResult::kBlocked;
    const int64_t pause_at = evaluator_.effort() + kEffortPerSlice;
    while (!incumbent_.stopped()) {
      if (evaluator_.effort() >= pause_at) return SliceResult::kWorked;
      if (evaluator_.busy()) {
        evaluator_.Continue();
      } else {
        evaluator_.Begin(Propose());
      }
      if (evaluator_.busy()) continue;
      Select();
      StopAtLimits();
    }
    return SliceResult::kFinished;
  }

 private:
  bool population_is_full() const { return population_.size() == parameters_.population_size; }

  Candidate Propose() {
    if (!population_is_full()) {
      DrawKeys(evaluator_.encoding(), random_, newcomer_.keys);
      return {&newcomer_, Operator::kNone};
    }
    if (!within_generation_) {
      population_.Rank();
      metaheuristic_->BeginGeneration();
      within_generation_ = true;
    }
    return metaheuristic_->Propose(member_);
  }

  void Select() {
    if (!population_is_full()) {
      population_.Add(std::exchange(newcomer_, {}));
      return;
    }
    if (metaheuristic_->Select(member_) == Turn::kContinues) return;
    if (++member_ < population_.size()) return;
    member_ = 0;
    within_generation_ = false;
    ++generations_;
    incumbent_.CountGeneration();
  }

  void StopAtLimits() {
    if (evaluator_.evaluations() == work_limit_) incumbent_.Stop(StopReason::kWorkLimit);
    if (generations_ == parameters_.generations) incumbent_.Stop(StopReason::kGenerationLimit);
  }

  const Parameters parameters_;
  const int64_t work_limit_;
  Incumbent& incumbent_;

  std::mutex mutex_;  // Held for a whole slice.
  Random random_;
  Evaluator evaluator_;
  Population population_;
  std::unique_ptr<Metaheuristic> metaheuristic_;
  Individual newcomer_;  // While the population is being made.
  int64_t generations_ = 0;
  bool within_generation_ = false;
  int member_ = 0;  // Whose turn it is.
};

}  // namespace
}  // namespace paper

std::unique_ptr<SearchMethod> MakePaperSearch(const Instance& instance, const SolveOptions& options,
                                              Incumbent& incumbent) {
  return std::make_unique<paper::PaperSearch>(instance, options, incumbent);
}

}  // namespace fabsched
