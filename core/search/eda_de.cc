#include "core/search/eda_de.h"

#include <algorithm>
#include <deque>
#include <optional>
#include <utility>
#include <vector>

#include "core/search/budget.h"
#include "core/search/child.h"
#include "core/search/differential.h"
#include "core/search/offspring.h"
#include "core/search/partners.h"
#include "core/search/population.h"
#include "core/search/probability_model.h"
#include "core/search/proof.h"
#include "core/search/task_board.h"

namespace fabsched {
namespace {

constexpr double kEliteShare = 0.4;
constexpr double kLearningRate = 0.5;
constexpr double kMutationFactor = 0.7;
constexpr double kCrossoverRate = 0.8;

// The parts of the children that the model and DE conceive. The rest are members, reheated.
constexpr double kEdaShare = 0.15;
constexpr double kDeShare = 0.35;
constexpr double kImmigrantShare = 0.2;

// With fewer sweeps than this, a child cannot win back what it would lose of a caller's plan.
constexpr double kLeastSweepsToMeltWarmStart = 20'000;

constexpr double kMostBarrenGenerations = 5;

class EdaDe final : public SearchMethod {
 public:
  EdaDe(const Instance& instance, const SolveOptions& options, std::optional<Plan> warm_start,
        Incumbent& incumbent, Ablation ablation)
      : instance_(instance),
        options_(options),
        ablation_(ablation),
        warm_(warm_start.has_value()),
        incumbent_(incumbent),
        random_(options.seed),
        space_(instance, incumbent.makespan()),
        likeness_(instance, space_.horizon()),
        model_(instance),
        proof_(instance, incumbent),
        budget_(options, static_cast<int>(instance.jobs.size()),
                static_cast<int>(incumbent.snapshot().plan->batches.size())),
        population_(
            Member::From(instance, std::move(warm_start).value_or(*incumbent.snapshot().plan))),
        board_([this] { return NextGeneration(); }) {}

  int threads() const override { return options_.threads; }
  SliceResult RunSlice() override { return board_.RunSlice(); }

 private:
  // Replace, learn, breed. The board then runs the children's local search.
  std::vector<Task*> NextGeneration() {
    if (likeness_.part_left() > 0) return {&likeness_};
    if (!children_.empty()) Replace();
    if (!Allot()) return {};
    if (HasModel()) Learn();

    std::vector<Task*> tasks = {&proof_};
    for (int rank = 0; rank < allotment_.children; ++rank) {
      tasks.push_back(&children_.emplace_back(space_, incumbent_, Breed(rank)));
    }
    if (!ablation_.without_proof) proof_.Grant(allotment_, population_.best().plan);
    return tasks;
  }

  void Replace() {
    std::vector<Member> born;
    for (ChildTask& child : children_) {
      moves_spent_ += child.moves_tried();
      if (std::optional<Member> member = child.TakeMember()) born.push_back(*std::move(member));
    }
    children_.clear();
    const double best_before = population_.best().makespan;
    if (Restarts() && !born.empty()) population_ = Population(born.front());
    population_.Replace(std::move(born), allotment_.population);
    barren_generations_ =
        Restarts() || population_.best().makespan < best_before ? 0 : barren_generations_ + 1;
    ++generation_;
    incumbent_.CountGeneration();
  }

  // Plans the next generation, or stops the search.
  bool Allot() {
    const std::optional<Allotment> next = budget_.Next(moves_spent_, incumbent_.elapsed());
    const bool last_is_done =
        options_.generation_limit > 0 && generation_ >= options_.generation_limit;
    if (!next || last_is_done) {
      incumbent_.Stop(next ? StopReason::kGenerationLimit : StopReason::kWorkLimit);
      return false;
    }
    allotment_ = *next;
    return true;
  }

  // The incumbent keeps the best schedule, so a population that has converged can be given up.
  bool Restarts() const {
    return barren_generations_ >= kMostBarrenGenerations && allotment_.has_plenty_left;
  }

  bool Melts() const {
    const bool may_melt = !warm_ || allotment_.sweeps >= kLeastSweepsToMeltWarmStart;
    return Restarts() || (allotment_.outweighs_past && may_melt);
  }

  bool HasModel() const { return !ablation_.without_eda && population_.size() > 1 && !Melts(); }

  std::span<const Member> Elite() const {
    return population_.Elite(options_.eda_de.elite_share.value_or(kEliteShare));
  }

  void Learn() {
    model_.Learn(Elite(), options_.eda_de.learning_rate.value_or(kLearningRate), random_);
    likely_partners_ = likeness_.table();
    model_.Propose(likely_partners_, random_);
  }

  // The child of the member with this rank.
  ChildTask::Recipe Breed(int rank) {
    const Member& current = population_[rank % population_.size()];
    const int batches = static_cast<int>(current.plan.batches.size()) - instance_.started_count();
    const ChildBudget budget{.moves = (allotment_.moves + rank) / allotment_.children,
                             .sweeps = allotment_.sweeps,
                             .batches = batches,
                             .paced = allotment_.deadline && generation_ > 0};
    ChildTask::Recipe recipe{.source = Operator::kLocalSearch,
                             .conceive = [&current](Random&) { return current.plan; },
                             .treatment = Melts() ? Melt(budget) : Reheat(budget),
                             .partners = HasModel() ? &likely_partners_ : &likeness_.table(),
                             .lower_bound = incumbent_.lower_bound(),
                             .deadline = allotment_.deadline,
                             .seed = random_(),
                             .rank = ++children_bred_};

    const double draw = random_.Unit();
    if (std::vector<JobList> favoured = proof_.TakeBatches(); !favoured.empty()) {
      recipe.treatment = Reheat({budget.moves, 0, batches, budget.paced});
      recipe.conceive = [this, &current, batches = std::move(favoured)](Random&) {
        return PlanAround(instance_, batches, current);
      };
    } else if (rank >= options_.threads && random_.Chance(kImmigrantShare) && !warm_) {
      recipe.treatment = Melt(budget);
    } else if (draw < kEdaShare && HasModel()) {
      recipe.source = Operator::kEda;
      recipe.treatment = Mend(budget);
      recipe.conceive = [this, &current](Random& random) { return model_.Sample(current, random); };
    } else if (draw >= 1 - kDeShare && !ablation_.without_de && population_.size() > 1 &&
               !Melts()) {
      recipe.source = Operator::kDe;
      recipe.treatment = Mend(budget);
      recipe.conceive = [this, parents = DrawParents(current)](Random& random) {
        return DifferentialChild(instance_, parents,
                                 options_.eda_de.mutation_factor.value_or(kMutationFactor),
                                 options_.eda_de.crossover_rate.value_or(kCrossoverRate), random);
      };
    }
    return recipe;
  }

  DifferentialParents DrawParents(const Member& current) {
    const std::span<const Member> elite = Elite();
    return {current, elite[random_.Below(static_cast<int>(elite.size()))],
            population_.Draw(random_), population_.Draw(random_)};
  }

  const Instance& instance_;
  const SolveOptions options_;
  const Ablation ablation_;
  const bool warm_;
  Incumbent& incumbent_;
  Random random_;
  const SearchSpace space_;
  LikenessRanker likeness_;
  ProbabilityModel model_;
  PartnerTable likely_partners_;
  ProofTask proof_;
  Budget budget_;
  Allotment allotment_ = {};
  Population population_;
  std::deque<ChildTask> children_;
  int64_t moves_spent_ = 0;
  int64_t generation_ = 0;
  int barren_generations_ = 0;
  int64_t children_bred_ = 0;
  TaskBoard board_;
};

}  // namespace

std::unique_ptr<SearchMethod> MakeEdaDe(const Instance& instance, const SolveOptions& options,
                                        std::optional<Plan> warm_start, Incumbent& incumbent,
                                        Ablation ablation) {
  return std::make_unique<EdaDe>(instance, options, std::move(warm_start), incumbent, ablation);
}

}  // namespace fabsched
