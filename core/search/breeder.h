#pragma once

#include <cstdint>
#include <span>

#include "core/model/random.h"
#include "core/options.h"
#include "core/search/child.h"
#include "core/search/differential.h"
#include "core/search/eda_de.h"
#include "core/search/population.h"
#include "core/search/probability_model.h"

namespace fabsched {

// What a generation is to do with the population.
enum class Mode {
  kMelt,   // Forget it: it holds little work, or has converged.
  kRefit,  // Stay close to it: it holds a caller's plan, and more work than this call can do.
  kBreed,
};

// Decides how each child is conceived and annealed. The recipes refer to the breeder and to the
// population, so neither may change while they are in use.
class Breeder {
 public:
  Breeder(const Instance& instance, const SolveOptions& options, Ablation ablation,
          const PartnerTable& alike);

  // Starts a generation, and updates the probability model from the elite.
  void Prepare(const Population& population, Mode mode);

  // A child of the member with this rank.
  Recipe Breed(const Population& population, int rank, ChildBudget budget);

  // A child of the best member, with the batches that the linear program favours.
  Recipe Graft(const Population& population, std::vector<JobList> batches, ChildBudget budget);

 private:
  Recipe Adapt(const Member& parent, ChildBudget budget);
  Recipe Copy(const Member& parent, const Treatment& treatment);
  Recipe Tighten(const Member& parent, const Treatment& treatment);
  Recipe Sample(const Member& parent, const Treatment& treatment);
  Recipe Step(const DifferentialParents& parents, const Treatment& treatment);
  std::span<const Member> Elite(const Population& population) const;
  DifferentialParents DrawParents(const Population& population, const Member& current);

  const Instance& instance_;
  const SolveOptions options_;
  const Ablation ablation_;
  const PartnerTable& alike_;
  Random random_;
  ProbabilityModel model_;
  PartnerTable likely_;  // `alike_`, with the model's proposals.
  Mode mode_ = Mode::kMelt;
  bool uses_model_ = false;
  int64_t generations_ = 0;
  int64_t refits_ = 0;
};

}  // namespace fabsched
