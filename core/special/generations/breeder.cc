#include "core/special/generations/breeder.h"

#include <utility>

#include "core/special/generations/splice.h"

namespace fabsched::special {
namespace {

constexpr double kEliteShare = 0.4;
constexpr double kLearningRate = 0.5;
constexpr double kMutationFactor = 0.6;
constexpr double kCrossoverRate = 0.85;

// Of the children whose parents could do with a batch fewer, this part tries that.
constexpr double kTightenShare = 0.35;

// A reheat of the best members is the likeliest gain, so the riskier children come only after them.
constexpr int kAlwaysReheated = 2;

// Of those, this part starts afresh to keep the population diverse.
constexpr double kImmigrantShare = 0.2;

// The parts of the others that the model and DE conceive. The rest are members, reheated.
constexpr double kEdaShare = 0.25;
constexpr double kDeShare = 0.4;

// Of the children that rework a stretch, the parts that DE splices and that the model directs to
// where their parent is behind. The rest take a stretch at random.
constexpr double kSpliceShare = 0.5;
constexpr double kRegretShare = 0.25;

}  // namespace

Breeder::Breeder(const Instance& instance, const SolveOptions& options, Ablation ablation,
                 const LocalSearch& search, const PartnerTable& alike)
    : instance_(instance),
      options_(options),
      ablation_(ablation),
      search_(search),
      alike_(alike),
      random_(options.seed),
      model_(instance) {}

void Breeder::Prepare(const Population& population, Mode mode) {
  mode_ = mode;
  ++generations_;
  uses_model_ = (mode == Mode::kBreed || mode == Mode::kRework) && population.size() > 1 &&
                !ablation_.without_eda;
  if (!uses_model_) return;
  model_.Learn(Elite(population), options_.eda_de.learning_rate.value_or(kLearningRate), random_);
  likely_ = alike_;
  model_.Propose(likely_, random_);
}

ChildPlan Breeder::Breed(const Population& population, int rank, ChildBudget budget) {
  const Member& current = population[rank % population.size()];
  if (mode_ == Mode::kReplan) return Adapt(population.best(), budget);
  if (random_.Chance(kTightenShare) && search_.HasSpareBatch(current.plan)) {
    return Tighten(current, mode_ == Mode::kRestart ? Intent::kRestart : Intent::kRebuild, budget);
  }
  if (mode_ == Mode::kRestart) return Copy(current, Intent::kRestart, budget);
  if (rank < kAlwaysReheated) return Copy(current, Intent::kReheat, budget);
  if (random_.Chance(kImmigrantShare)) return Copy(current, Intent::kRestart, budget);

  const double draw = random_.Unit();
  if (draw < kEdaShare && uses_model_) return Sample(current, Intent::kRebuild, budget);
  if (draw >= 1 - kDeShare && population.size() > 1 && !ablation_.without_de) {
    return Step(DrawParents(population, current), Intent::kRebuild, budget);
  }
  return Copy(current, Intent::kReheat, budget);
}

ChildPlan Breeder::Rework(const Population& population, int rank, int stretch, ChildBudget budget) {
  const Member& current = population[rank % population.size()];
  const double draw = random_.Unit();
  if (draw < kSpliceShare && population.size() > 1 && !ablation_.without_de) {
    std::array<const Member*, 2> donors = {};
    for (const Member*& donor : donors) {
      donor = &population[(rank + 1 + random_.Below(population.size() - 1)) % population.size()];
    }
    Splice splice = DifferentialSplice(current, donors, 2 * stretch / 3, random_);
    ChildPlan recipe = Copy(current, Intent::kRebuild, budget);
    recipe.source = Operator::kDe;
    recipe.brief.focus = std::move(splice.seams);
    recipe.conceive = [this, blueprint = std::move(splice.blueprint)](Random& random) {
      return search_.Assemble(blueprint, random);
    };
    return recipe;
  }
  ChildPlan recipe = Copy(current, Intent::kReheat, budget);
  const int count = instance_.job_count();
  // A stretch may hang over either end, so that the first and last jobs are in as many as the rest.
  const auto draw_stretch = [&] {
    const int begin =
        std::clamp(random_.Below(count - stretch / 2) - stretch / 4, 0, count - stretch);
    return std::span(current.jobs_by_key).subspan(begin, stretch);
  };
  std::span<const int> jobs = draw_stretch();
  if (draw >= 1 - kRegretShare && uses_model_) {
    recipe.source = Operator::kEda;
    for (int rival = 0; rival < 2; ++rival) {
      const std::span<const int> other = draw_stretch();
      if (model_.Regret(current, other) > model_.Regret(current, jobs)) jobs = other;
    }
  }
  recipe.brief.focus.assign(jobs.begin(), jobs.end());
  return recipe;
}

ChildPlan Breeder::Around(const Population& population, std::vector<JobList> batches,
                          ChildBudget budget) {
  ChildPlan recipe = Copy(population.best(), Intent::kPolish, budget);
  recipe.conceive = [this, &population, batches = std::move(batches)](Random& random) {
    return search_.Assemble(Blueprint::Around(instance_, batches, population.best()), random);
  };
  return recipe;
}

// The first generation is gentle: before the repairs have settled, a child that threw the plan's
// outline away would win.
ChildPlan Breeder::Adapt(const Member& parent, ChildBudget budget) {
  if (generations_ == 1 || replans_++ % 2 == 0) return Copy(parent, Intent::kSettle, budget);
  if (search_.HasSpareBatch(parent.plan)) return Tighten(parent, Intent::kRebuild, budget);
  return Copy(parent, Intent::kReplan, budget);
}

ChildPlan Breeder::Copy(const Member& parent, Intent intent, ChildBudget budget) {
  return {.source = Operator::kLocalSearch,
          .conceive = [&parent](Random& /*random*/) { return parent.plan; },
          .brief = {intent, budget, uses_model_ ? &likely_ : &alike_},
          .seed = random_()};
}

ChildPlan Breeder::Tighten(const Member& parent, Intent intent, ChildBudget budget) {
  ChildPlan recipe = Copy(parent, intent, budget);
  recipe.conceive = [this, &parent](Random& random) {
    return search_.Assemble(Blueprint::Tighter(instance_, parent), random);
  };
  return recipe;
}

ChildPlan Breeder::Sample(const Member& parent, Intent intent, ChildBudget budget) {
  ChildPlan recipe = Copy(parent, intent, budget);
  recipe.source = Operator::kEda;
  recipe.conceive = [this, &parent](Random& random) {
    return search_.Assemble(model_.Sample(parent, random), random);
  };
  return recipe;
}

ChildPlan Breeder::Step(const DifferentialParents& parents, Intent intent, ChildBudget budget) {
  ChildPlan recipe = Copy(parents.current, intent, budget);
  recipe.source = Operator::kDe;
  recipe.conceive = [this, parents](Random& random) {
    return search_.Assemble(
        DifferentialChild(instance_, parents,
                          options_.eda_de.mutation_factor.value_or(kMutationFactor),
                          options_.eda_de.crossover_rate.value_or(kCrossoverRate), random),
        random);
  };
  return recipe;
}

std::span<const Member> Breeder::Elite(const Population& population) const {
  // A population that is being reworked is small, and has only good members.
  return population.Elite(
      options_.eda_de.elite_share.value_or(mode_ == Mode::kRework ? 1 : kEliteShare));
}

DifferentialParents Breeder::DrawParents(const Population& population, const Member& current) {
  const std::span<const Member> elite = Elite(population);
  return {current, elite[random_.Below(static_cast<int>(elite.size()))], population.Draw(random_),
          population.Draw(random_)};
}

}  // namespace fabsched::special
