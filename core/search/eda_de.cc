#include "core/search/eda_de.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <optional>
#include <utility>
#include <vector>

#include "core/search/budget.h"
#include "core/search/child.h"
#include "core/search/differential.h"
#include "core/search/offspring.h"
#include "core/search/probability_model.h"
#include "core/search/proof.h"
#include "core/search/task_board.h"

namespace fabsched {
namespace {

constexpr double kEliteShare = 0.5;
constexpr double kLearningRate = 0.5;
constexpr double kMutationFactor = 0.6;
constexpr double kCrossoverRate = 0.7;
constexpr double kEdaShare = 0.15;
constexpr double kDeShare = 0.5;

constexpr double kHotTemperature = 0.15;
constexpr double kChildTemperature = 0.06;
constexpr double kLateChildTemperature = 0.04;
constexpr double kEndTemperature = 0.005;

class RankingTask final : public Task {
 public:
  RankingTask(const Instance& instance, double horizon, PartnerTable& table)
      : ranker_(instance, horizon), table_(table) {}
  void Continue() override { ranker_.Continue(table_); }
  int64_t work_left() const override { return ranker_.done() ? 0 : 1; }

 private:
  LikenessRanker ranker_;
  PartnerTable& table_;
};

class EdaDe final : public SearchMethod {
 public:
  EdaDe(const Instance& instance, const SolveOptions& options, bool warm, Incumbent& incumbent,
        Ablation ablation)
      : instance_(instance),
        options_(options),
        ablation_(ablation),
        incumbent_(incumbent),
        warm_(warm),
        random_(options.seed),
        space_(instance, incumbent.makespan()),
        alike_(instance.jobs.size()),
        proposed_(0),
        ranking_(instance, space_.horizon(), alike_),
        model_(instance),
        proof_(instance, incumbent),
        budget_(options, instance.jobs.size()),
        board_([this] { return NextGeneration(); }) {
    population_.push_back(Member::From(instance, *incumbent.snapshot().plan));
  }

  int threads() const override { return options_.threads; }
  SliceResult RunSlice() override { return board_.RunSlice(); }

 private:
  std::vector<Task*> NextGeneration() {
    if (ranking_.work_left() > 0) return {&ranking_};
    if (!children_.empty()) Replace();
    const std::optional<Allotment> allotment = budget_.Next(moves_spent_, incumbent_.elapsed());
    if (!allotment) {
      incumbent_.Stop(StopReason::kWorkLimit);
      return {};
    }
    if (options_.generation_limit > 0 && generation_ >= options_.generation_limit) {
      incumbent_.Stop(StopReason::kGenerationLimit);
      return {};
    }
    phase_ = allotment->phase;
    const bool breeding = phase_ == Allotment::Phase::kBreeding;
    const int count = population_.size();
    const int elite = std::max(
        1, static_cast<int>(std::ceil(options_.eda_de.elite_share.value_or(kEliteShare) * count)));
    if (breeding && !ablation_.without_eda) {
      model_.Learn(std::span(population_).first(elite),
                   options_.eda_de.learning_rate.value_or(kLearningRate), random_);
      proposed_ = alike_;
      model_.Propose(proposed_, random_);
    }
    std::vector<JobList> favoured = proof_.TakeBatches();
    std::vector<Task*> tasks;
    for (int child = 0; child < allotment->children; ++child) {
      const Member& current = population_[breeding ? child % count : 0];
      ChildTask::Recipe recipe{
          .source = Operator::kLocalSearch,
          .conceive = [&current](Random&) { return current.plan; },
          .cooling = {breeding
                          ? std::lerp(kChildTemperature, kLateChildTemperature, allotment->progress)
                          : kHotTemperature,
                      kEndTemperature, (allotment->moves + child) / allotment->children},
          .partners = breeding && !ablation_.without_eda ? &proposed_ : &alike_,
          .lower_bound = incumbent_.lower_bound(),
          .deadline = allotment->deadline,
          .seed = random_(),
          .rank = ++rank_};
      const double draw = random_.Unit();
      if (breeding && draw < kEdaShare && !ablation_.without_eda) {
        recipe.source = Operator::kEda;
        recipe.conceive = [this, &current](Random& random) {
          return model_.Sample(current, random);
        };
      } else if (breeding && draw > 1 - kDeShare && !ablation_.without_de) {
        recipe.source = Operator::kDe;
        const DifferentialParents parents{current, population_[random_.Below(elite)],
                                          population_[random_.Below(count)],
                                          population_[random_.Below(count)]};
        recipe.conceive = [this, parents](Random& random) {
          return DifferentialChild(instance_, parents,
                                   options_.eda_de.mutation_factor.value_or(kMutationFactor),
                                   options_.eda_de.crossover_rate.value_or(kCrossoverRate), random);
        };
      }
      tasks.push_back(&children_.emplace_back(space_, incumbent_, std::move(recipe)));
    }
    proof_.Grant(*allotment, population_.front().plan);
    tasks.push_back(&proof_);
    return tasks;
  }

  void Replace() {
    const size_t size = children_.size();
    for (ChildTask& child : children_) {
      moves_spent_ += child.moves_tried();
      if (std::optional<Member> member = child.TakeMember())
        population_.push_back(*std::move(member));
    }
    children_.clear();
    std::ranges::stable_sort(population_, {}, &Member::makespan);
    const auto twins = std::ranges::unique(population_, {}, &Member::makespan);
    population_.erase(twins.begin(), twins.end());
    population_.resize(std::min(size, population_.size()));
    ++generation_;
    incumbent_.CountGeneration();
  }

  const Instance& instance_;
  const SolveOptions options_;
  const Ablation ablation_;
  Incumbent& incumbent_;
  bool warm_;
  Random random_;
  const SearchSpace space_;
  PartnerTable alike_;
  PartnerTable proposed_;
  RankingTask ranking_;
  ProbabilityModel model_;
  ProofTask proof_;
  Budget budget_;
  std::vector<Member> population_;
  std::deque<ChildTask> children_;
  Allotment::Phase phase_ = Allotment::Phase::kScouting;
  int64_t moves_spent_ = 0;
  int64_t generation_ = 0;
  int64_t rank_ = 0;
  TaskBoard board_;
};

}  // namespace

std::unique_ptr<SearchMethod> MakeEdaDe(const Instance& instance, const SolveOptions& options,
                                        bool warm, Incumbent& incumbent, Ablation ablation) {
  return std::make_unique<EdaDe>(instance, options, warm, incumbent, ablation);
}

}  // namespace fabsched
