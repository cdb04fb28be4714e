#pragma once

#include <memory>

#include "core/model/random.h"
#include "core/paper/evaluator.h"
#include "core/paper/parameters.h"
#include "core/paper/population.h"

namespace fabsched::paper {

// What the six algorithms have in common.
struct Workspace {
  const Parameters& parameters;
  const Encoding& encoding;
  Population& population;  // Random at first.
  Random& random;
};

enum class Turn { kContinues, kOver };

// An algorithm in which a generation gives each member of the population one turn.
class Metaheuristic {
 public:
  explicit Metaheuristic(const Workspace& workspace) : workspace_(workspace) {}
  virtual ~Metaheuristic() = default;

  // The population has just been ranked.
  virtual void BeginGeneration() {}

  // A turn is one or more rounds: Propose, the evaluation of its candidate, and Select.
  virtual Candidate Propose(int member) = 0;
  virtual Turn Select(int member) = 0;

 protected:
  const Parameters& parameters() const { return workspace_.parameters; }
  const Encoding& encoding() const { return workspace_.encoding; }
  Population& population() const { return workspace_.population; }
  Random& random() const { return workspace_.random; }

 private:
  const Workspace workspace_;
};

std::unique_ptr<Metaheuristic> MakeEdaDe(const Workspace& workspace);
std::unique_ptr<Metaheuristic> MakeEda(const Workspace& workspace);
std::unique_ptr<Metaheuristic> MakeDifferentialEvolution(const Workspace& workspace);
std::unique_ptr<Metaheuristic> MakeParticleSwarm(const Workspace& workspace);
std::unique_ptr<Metaheuristic> MakeVariableNeighbourhoodSearch(const Workspace& workspace);
std::unique_ptr<Metaheuristic> MakeCuckooSearch(const Workspace& workspace);

}  // namespace fabsched::paper
