// The hybrid's estimation of distribution alone: a sample of the model challenges each member.

#include "core/paper/flag_model.h"
#include "core/paper/metaheuristic.h"

namespace fabsched::paper {
namespace {

class Eda final : public Metaheuristic {
 public:
  explicit Eda(const Workspace& workspace)
      : Metaheuristic(workspace), model_(encoding(), parameters()) {}

  void BeginGeneration() override { model_.Learn(population()); }

  Candidate Propose(int /*member*/) override {
    model_.Sample(random(), offspring_.keys);
    return {&offspring_, Operator::kEda};
  }

  Turn Select(int member) override {
    KeepBetter(population()[member], offspring_);
    return Turn::kOver;
  }

 private:
  FlagModel model_;
  Individual offspring_;
};

}  // namespace

std::unique_ptr<Metaheuristic> MakeEda(const Workspace& workspace) {
  return std::make_unique<Eda>(workspace);
}

}  // namespace fabsched::paper
