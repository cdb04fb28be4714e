#include "core/evolve/eda_de.h"

#include <optional>
#include <utility>
#include <vector>

#include "core/evolve/budget.h"
#include "core/evolve/load_task.h"
#include "core/evolve/population.h"
#include "core/evolve/proof.h"
#include "core/evolve/task_board.h"

namespace fabsched {
namespace {

class EdaDe final : public SearchMethod {
 public:
  EdaDe(const SolveOptions& options, std::unique_ptr<Member> founder, bool is_warm,
        Incumbent& incumbent, Ablation ablation)
      : options_(options),
        ablation_(ablation),
        is_warm_(is_warm),
        incumbent_(incumbent),
        budget_(options, founder->pace(), incumbent.instance().step_count(), !ablation.without_de),
        proof_(incumbent),
        founder_(std::move(founder)),
        board_([this] { return NextGeneration(); }) {}

  int threads() const override { return options_.threads; }
  SliceResult RunSlice() override { return board_.RunSlice(); }

 private:
  // The main loop. Between two calls the board runs the members' anneals, and the proof.
  std::vector<Task*> NextGeneration() {
    if (population_) {
      moves_ += population_->TakeMovesTried();
      Evolve();
    }
    budget_.Spend(moves_, incumbent_.elapsed());
    if (!population_) Found();
    const std::optional<Generation> next =
        incumbent_.concluded() && !load_ ? std::nullopt : budget_.Next();
    if (!next) return load_ ? Finish() : BreakTies();

    // Members that share a schedule start alike, and so do all when they stop sharing one.
    if (next->windows > 0 || generation_.windows > 0)
      population_->Converge(next->windows > 0 ? next->windows : population_->size());
    generation_ = *next;
    std::vector<Task*> tasks =
        population_->Assign(generation_, {.cooling = generation_.cooling,
                                          .is_warm = is_warm_,
                                          .best = incumbent_.score(),
                                          .least_overrun = incumbent_.bounds().overrun});
    if (!ablation_.without_proof) proof_.Grant(generation_);
    tasks.push_back(&proof_);
    return tasks;
  }

  void Evolve() {
    if (generation_.windows > 0) {
      population_->AddDifferences();
    } else if (population_->size() > 1 && population_->Rank()) {
      if (!ablation_.without_eda && !load_) population_->Learn();
      population_->Select(generation_.replacements);
    }
    if (load_) return;
    incumbent_.CountGeneration();
    if (++generations_ == options_.generation_limit)
      incumbent_.Conclude(StopReason::kGenerationLimit);
  }

  void Found() {
    if (load_) {
      founder_ = load_->TakeMember();
      budget_.BeginTies(founder_->pace());
    }
    generation_ = {};
    population_.emplace(std::move(founder_), budget_.members(), options_.eda_de, incumbent_,
                        options_.seed, rank_);
  }

  // The last cooling: the best schedule's jobs go as early as its overrun and cost allow.
  std::vector<Task*> BreakTies() {
    rank_ = population_->last_rank() - 1;
    population_.reset();
    return {&load_.emplace(incumbent_, rank_)};
  }

  std::vector<Task*> Finish() {
    incumbent_.Stop(options_.work_limit > 0 ? StopReason::kWorkLimit : StopReason::kTimeLimit);
    return {};
  }

  const SolveOptions options_;
  const Ablation ablation_;
  const bool is_warm_;
  Incumbent& incumbent_;
  Budget budget_;
  ProofTask proof_;
  std::unique_ptr<Member> founder_;
  std::optional<Population> population_;
  Generation generation_;
  std::optional<LoadTask> load_;  // Set once only ties are left to break.
  int64_t rank_ = 0;              // Later offers have lower ones, and so win ties.
  int64_t moves_ = 0;
  int64_t generations_ = 0;
  TaskBoard board_;
};

}  // namespace

std::unique_ptr<SearchMethod> MakeEdaDe(const SolveOptions& options,
                                        std::unique_ptr<Member> founder, bool is_warm,
                                        Incumbent& incumbent, Ablation ablation) {
  return std::make_unique<EdaDe>(options, std::move(founder), is_warm, incumbent, ablation);
}

}  // namespace fabsched
