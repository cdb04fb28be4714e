// The paper's hybrid, Sec. 4. Each generation updates the model from the elite. Each member's turn
// samples an offspring, tries to better it by DE/current-to-pbest, and lets it challenge the
// member.

#include "core/paper/differential.h"
#include "core/paper/flag_model.h"
#include "core/paper/metaheuristic.h"

namespace fabsched::paper {
namespace {

class EdaDe final : public Metaheuristic {
 public:
  explicit EdaDe(const Workspace& workspace)
      : Metaheuristic(workspace), model_(encoding(), parameters()) {}

  void BeginGeneration() override { model_.Learn(population()); }

  Candidate Propose(int member) override {
    if (!has_offspring_) {
      model_.Sample(random(), offspring_.keys);
      return {&offspring_, Operator::kEda};
    }
    MakeTrial(member);
    return {&trial_, Operator::kDe};
  }

  Turn Select(int member) override {
    has_offspring_ = !has_offspring_;
    if (has_offspring_) return Turn::kContinues;
    KeepBetter(offspring_, trial_);
    KeepBetter(population()[member], offspring_);
    return Turn::kOver;
  }

 private:
  void MakeTrial(int member) {
    const int pbest = population().ranked(random().Below(parameters().elite_size()));
    const std::array others = DrawOthers(member, population().size(), random());
    Mutate(offspring_.keys, population()[pbest].keys, population()[others[0]].keys,
           population()[others[1]].keys, parameters().mutation_factor, trial_.keys);
    CrossOver(offspring_.keys, parameters().crossover_rate, random(), trial_.keys);
  }

  FlagModel model_;
  bool has_offspring_ = false;
  Individual offspring_;
  Individual trial_;
};

}  // namespace

std::unique_ptr<Metaheuristic> MakeEdaDe(const Workspace& workspace) {
  return std::make_unique<EdaDe>(workspace);
}

}  // namespace fabsched::paper
