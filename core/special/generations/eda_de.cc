#include "core/special/generations/eda_de.h"

#include <deque>
#include <optional>
#include <utility>
#include <vector>

#include "core/evolve/task_board.h"
#include "core/special/generations/breeder.h"
#include "core/special/generations/budget.h"
#include "core/special/generations/child.h"
#include "core/special/generations/likeness.h"
#include "core/special/generations/population.h"
#include "core/special/generations/proof.h"

namespace fabsched::special {
namespace {

// The incumbent keeps the best schedule, so a population that has converged can be given up.
constexpr int kMostBarrenGenerations = 5;

class EdaDe final : public SearchMethod {
 public:
  EdaDe(const Instance& instance, const SolveOptions& options, LocalSearches searches,
        LinePlan start, bool warm, Incumbent& incumbent, Ablation ablation)
      : instance_(instance),
        options_(options),
        proves_(!ablation.without_proof),
        warm_(warm),
        incumbent_(incumbent),
        searches_(std::move(searches)),
        pace_(searches_.main->pace(start)),
        likeness_(instance, incumbent.makespan()),
        breeder_(instance, options, ablation, *searches_.main, likeness_.table()),
        proof_(instance, pace_, incumbent),
        budget_(options, std::ssize(instance.jobs), pace_),
        population_(Member::From(instance, std::move(start))),
        board_([this] { return NextGeneration(); }) {}

  int threads() const override { return options_.threads; }
  SliceResult RunSlice() override { return board_.RunSlice(); }

 private:
  // Replace, learn, breed. The board then runs the children's local search, and the proof.
  std::vector<Task*> NextGeneration() {
    if (likeness_.part_left() > 0) return {&likeness_};
    if (breaks_ties_) return Finish();
    if (!children_.empty()) Replace();
    if (!Allot()) return BreakTies();
    breeder_.Prepare(population_, ChooseMode());

    std::vector<Task*> tasks = {&proof_};
    for (int rank = 0; rank < allotment_.children; ++rank) {
      tasks.push_back(&children_.emplace_back(*searches_.main, incumbent_, RecipeFor(rank),
                                              allotment_.deadline, ++children_bred_));
    }
    if (proves_) proof_.Grant(allotment_, population_.best().plan);
    return tasks;
  }

  void Replace() {
    std::vector<Member> born;
    for (ChildTask& child : children_) {
      moves_spent_ += child.moves_tried();
      if (std::optional<Member> member = child.TakeMember()) born.push_back(*std::move(member));
    }
    children_.clear();

    const Score best_before = population_.best().score;
    const bool restarts = HasConverged() && !born.empty();
    if (restarts) population_ = Population(born.front());
    if (allotment_.stretch > 0) {
      population_.ReplaceParents(std::move(born), allotment_.population);
    } else {
      population_.Replace(std::move(born), allotment_.population);
    }
    const bool gained = population_.best().score.Beats(best_before);
    barren_generations_ = restarts || gained ? 0 : barren_generations_ + 1;
    ++generation_;
    incumbent_.CountGeneration();
  }

  // Plans the next generation, unless the search is over.
  bool Allot() {
    if (options_.generation_limit > 0 && generation_ >= options_.generation_limit) {
      incumbent_.Conclude(StopReason::kGenerationLimit);
    }
    if (incumbent_.concluded()) return false;
    const std::optional<Allotment> next = budget_.Next(moves_spent_, incumbent_.elapsed());
    if (next) allotment_ = *next;
    return next.has_value();
  }

  // The last round: the best schedule's jobs go as early as its overrun and cost allow. These
  // children have the lowest ranks, since they may also tidy a plan without changing its score.
  std::vector<Task*> BreakTies() {
    if (!searches_.tie_break) {
      incumbent_.Stop(options_.work_limit > 0 ? StopReason::kWorkLimit : StopReason::kTimeLimit);
      return {};
    }
    breaks_ties_ = true;
    allotment_ = budget_.ForTies(moves_spent_, incumbent_.elapsed());
    const auto best =
        std::make_shared<LinePlan>(ToLinePlan(instance_, incumbent_.snapshot().best->plan));
    std::vector<Task*> tasks;
    for (int rank = 0; rank < allotment_.children; ++rank) {
      ++children_bred_;
      const ChildPlan recipe = {.source = Operator::kLocalSearch,
                                .conceive = [best](Random& /*random*/) { return *best; },
                                .brief = {Intent::kBreakTies, BudgetOf(rank), &likeness_.table()},
                                .seed = static_cast<uint64_t>(options_.seed) + children_bred_};
      tasks.push_back(&children_.emplace_back(*searches_.tie_break, incumbent_, recipe,
                                              allotment_.deadline, -children_bred_));
    }
    return tasks;
  }

  // A call that has only a time limit runs until then.
  std::vector<Task*> Finish() {
    children_.clear();
    if (options_.work_limit == 0 && !incumbent_.concluded()) return BreakTies();
    incumbent_.Stop(StopReason::kWorkLimit);
    return {};
  }

  bool HasConverged() const {
    return barren_generations_ >= kMostBarrenGenerations && allotment_.has_plenty_left;
  }

  Mode ChooseMode() const {
    if (allotment_.stretch > 0) return Mode::kRework;
    if (HasConverged()) return Mode::kRestart;
    const double total_sweeps = allotment_.total_moves / static_cast<double>(instance_.jobs.size());
    if (warm_ && (generation_ == 0 || total_sweeps < pace_.sweeps_to_leave_plan))
      return Mode::kReplan;
    return allotment_.outweighs_past ? Mode::kRestart : Mode::kBreed;
  }

  ChildBudget BudgetOf(int rank) const {
    return {.moves = (allotment_.moves + rank) / allotment_.children,
            .sweeps = allotment_.sweeps,
            .jobs = static_cast<int>(instance_.free_jobs.size()),
            .batches = static_cast<int>(population_.best().plan.batches.size()) -
                       instance_.started_count(),
            .paced = allotment_.is_paced};
  }

  ChildPlan RecipeFor(int rank) {
    const ChildBudget budget = BudgetOf(rank);
    if (allotment_.stretch > 0)
      return breeder_.Rework(population_, rank, allotment_.stretch, budget);
    std::vector<JobList> favoured = proof_.TakeBatches();
    return favoured.empty() ? breeder_.Breed(population_, rank, budget)
                            : breeder_.Around(population_, std::move(favoured), budget);
  }

  const Instance& instance_;
  const SolveOptions options_;
  const bool proves_;
  const bool warm_;
  Incumbent& incumbent_;
  const LocalSearches searches_;
  const Pace pace_;
  LikenessRanker likeness_;
  Breeder breeder_;
  ProofTask proof_;
  Budget budget_;
  Allotment allotment_ = {};
  Population population_;
  std::deque<ChildTask> children_;
  int64_t moves_spent_ = 0;
  int64_t generation_ = 0;
  int64_t children_bred_ = 0;
  int barren_generations_ = 0;
  bool breaks_ties_ = false;
  TaskBoard board_;
};

}  // namespace

std::unique_ptr<SearchMethod> MakeEdaDe(const Instance& instance, const SolveOptions& options,
                                        LocalSearches searches, std::optional<LinePlan> warm_start,
                                        Incumbent& incumbent, Ablation ablation) {
  const bool warm = warm_start.has_value();
  if (!warm) warm_start = ToLinePlan(instance, incumbent.snapshot().best->plan);
  return std::make_unique<EdaDe>(instance, options, std::move(searches), *std::move(warm_start),
                                 warm, incumbent, ablation);
}

}  // namespace fabsched::special
