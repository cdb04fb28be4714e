#include "core/search/breeder.h"

#include <utility>

#include "core/search/offspring.h"
#include "core/search/tighten.h"

namespace fabsched {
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

}  // namespace

Breeder::Breeder(const Instance& instance, const SolveOptions& options, Ablation ablation,
                 const PartnerTable& alike)
    : instance_(instance),
      options_(options),
      ablation_(ablation),
      alike_(alike),
      random_(options.seed),
      model_(instance) {}

void Breeder::Prepare(const Population& population, Mode mode) {
  mode_ = mode;
  ++generations_;
  uses_model_ = mode == Mode::kBreed && population.size() > 1 && !ablation_.without_eda;
  if (!uses_model_) return;
  model_.Learn(Elite(population), options_.eda_de.learning_rate.value_or(kLearningRate), random_);
  likely_ = alike_;
  model_.Propose(likely_, random_);
}

Recipe Breeder::Breed(const Population& population, int rank, ChildBudget budget) {
  const Member& current = population[rank % population.size()];
  if (mode_ == Mode::kRefit) return Adapt(population.best(), budget);
  if (random_.Chance(kTightenShare) && HasSpareBatch(instance_, current.plan)) {
    return Tighten(current, mode_ == Mode::kMelt ? Melt(budget) : Mend(budget));
  }
  if (mode_ == Mode::kMelt) return Copy(current, Melt(budget));
  if (rank < kAlwaysReheated) return Copy(current, Reheat(budget));
  if (random_.Chance(kImmigrantShare)) return Copy(current, Melt(budget));

  const double draw = random_.Unit();
  if (draw < kEdaShare && uses_model_) return Sample(current, Mend(budget));
  if (draw >= 1 - kDeShare && population.size() > 1 && !ablation_.without_de) {
    return Step(DrawParents(population, current), Mend(budget));
  }
  return Copy(current, Reheat(budget));
}

Recipe Breeder::Graft(const Population& population, std::vector<JobList> batches,
                      ChildBudget budget) {
  budget.sweeps = 0;  // The coolest reheat: these batches are better than an anneal's.
  Recipe recipe = Copy(population.best(), Reheat(budget));
  recipe.conceive = [this, &population, batches = std::move(batches)](Random& /*random*/) {
    return PlanAround(instance_, batches, population.best());
  };
  return recipe;
}

// The first generation is gentle: before the repairs have settled, a child that threw the plan's
// outline away would win.
Recipe Breeder::Adapt(const Member& parent, ChildBudget budget) {
  const bool gently = generations_ == 1 || refits_++ % 2 == 0;
  if (!gently && HasSpareBatch(instance_, parent.plan)) return Tighten(parent, Mend(budget));
  return Copy(parent, Refit(budget, gently));
}

Recipe Breeder::Copy(const Member& parent, const Treatment& treatment) {
  return {.source = Operator::kLocalSearch,
          .conceive = [&parent](Random& /*random*/) { return parent.plan; },
          .treatment = treatment,
          .partners = uses_model_ ? &likely_ : &alike_,
          .seed = random_()};
}

Recipe Breeder::Tighten(const Member& parent, const Treatment& treatment) {
  Recipe recipe = Copy(parent, treatment);
  recipe.conceive = [this, &parent](Random& random) {
    return TighterPlan(instance_, parent, random);
  };
  return recipe;
}

Recipe Breeder::Sample(const Member& parent, const Treatment& treatment) {
  Recipe recipe = Copy(parent, treatment);
  recipe.source = Operator::kEda;
  recipe.conceive = [this, &parent](Random& random) { return model_.Sample(parent, random); };
  return recipe;
}

Recipe Breeder::Step(const DifferentialParents& parents, const Treatment& treatment) {
  Recipe recipe = Copy(parents.current, treatment);
  recipe.source = Operator::kDe;
  recipe.conceive = [this, parents](Random& random) {
    return DifferentialChild(instance_, parents,
                             options_.eda_de.mutation_factor.value_or(kMutationFactor),
                             options_.eda_de.crossover_rate.value_or(kCrossoverRate), random);
  };
  return recipe;
}

std::span<const Member> Breeder::Elite(const Population& population) const {
  return population.Elite(options_.eda_de.elite_share.value_or(kEliteShare));
}

DifferentialParents Breeder::DrawParents(const Population& population, const Member& current) {
  const std::span<const Member> elite = Elite(population);
  return {current, elite[random_.Below(static_cast<int>(elite.size()))], population.Draw(random_),
          population.Draw(random_)};
}

}  // namespace fabsched
