// Storn and Price's DE/rand/1/bin, the form that the paper cites for this rival.

#include "core/paper/differential.h"
#include "core/paper/metaheuristic.h"

namespace fabsched::paper {
namespace {

class DifferentialEvolution final : public Metaheuristic {
 public:
  using Metaheuristic::Metaheuristic;

  Candidate Propose(int member) override {
    const auto [base, first, second] = DrawOthers(member, population().size(), random());
    Mutate(population()[base].keys, population()[base].keys, population()[first].keys,
           population()[second].keys, parameters().mutation_factor, trial_.keys);
    CrossOver(population()[member].keys, parameters().crossover_rate, random(), trial_.keys);
    return {&trial_, Operator::kDe};
  }

  Turn Select(int member) override {
    KeepBetter(population()[member], trial_);
    return Turn::kOver;
  }

 private:
  Individual trial_;
};

}  // namespace

std::unique_ptr<Metaheuristic> MakeDifferentialEvolution(const Workspace& workspace) {
  return std::make_unique<DifferentialEvolution>(workspace);
}

}  // namespace fabsched::paper
