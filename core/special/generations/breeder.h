#pragma once

#include <cstdint>
#include <span>

#include "core/model/random.h"
#include "core/options.h"
#include "core/special/generations/child.h"
#include "core/special/generations/differential.h"
#include "core/special/generations/population.h"
#include "core/special/generations/probability_model.h"

namespace fabsched::special {

// The parts that the benchmarks can leave out, to see what each is worth.
struct Ablation {
  bool without_eda = false;
  bool without_de = false;
  bool without_proof = false;
};

// What a generation is to do with the population.
enum class Mode {
  kRestart,  // Forget it: it holds little work, or has converged.
  kReplan,   // Stay close to it: it holds a caller's plan, and more work than this call can do.
  kBreed,
  kRework,  // Improve each member a stretch at a time.
};

// Decides how each child is conceived and annealed. The recipes refer to the breeder and to the
// population, so neither may change while they are in use.
class Breeder {
 public:
  Breeder(const Instance& instance, const SolveOptions& options, Ablation ablation,
          const LocalSearch& search, const PartnerTable& alike);

  // Starts a generation, and updates the probability model from the elite.
  void Prepare(const Population& population, Mode mode);

  // A child of the member with this rank.
  ChildPlan Breed(const Population& population, int rank, ChildBudget budget);

  // A child of that member that differs from it in one stretch of about this many jobs.
  ChildPlan Rework(const Population& population, int rank, int stretch, ChildBudget budget);

  // A child of the best member, with the batches that the linear program favours.
  ChildPlan Around(const Population& population, std::vector<JobList> batches, ChildBudget budget);

 private:
  ChildPlan Adapt(const Member& parent, ChildBudget budget);
  ChildPlan Copy(const Member& parent, Intent intent, ChildBudget budget);
  ChildPlan Tighten(const Member& parent, Intent intent, ChildBudget budget);
  ChildPlan Sample(const Member& parent, Intent intent, ChildBudget budget);
  ChildPlan Step(const DifferentialParents& parents, Intent intent, ChildBudget budget);
  std::span<const Member> Elite(const Population& population) const;
  DifferentialParents DrawParents(const Population& population, const Member& current);

  const Instance& instance_;
  const SolveOptions options_;
  const Ablation ablation_;
  const LocalSearch& search_;
  const PartnerTable& alike_;
  Random random_;
  ProbabilityModel model_;
  PartnerTable likely_;  // `alike_`, with the model's proposals.
  Mode mode_ = Mode::kRestart;
  bool uses_model_ = false;
  int64_t generations_ = 0;
  int64_t replans_ = 0;
};

}  // namespace fabsched::special
