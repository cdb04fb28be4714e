#pragma once

#include <memory>
#include <vector>

#include "core/evolve/budget.h"
#include "core/evolve/elite_model.h"
#include "core/evolve/stint_task.h"
#include "core/model/random.h"
#include "core/options.h"

namespace fabsched {

// The members, and the operators that work on them between generations.
class Population {
 public:
  // Every member starts as the founder. Its offers have ranks below `rank`.
  Population(std::unique_ptr<Member> founder, int size, const EdaDeParameters& parameters,
             Incumbent& incumbent, uint64_t seed, int64_t rank);

  int64_t last_rank() const { return rank_; }
  int size() const { return static_cast<int>(members_.size()); }

  // Gives the members their stints, which start as `stint`, and returns those to be run.
  std::vector<Task*> Assign(const Generation& generation, Stint stint);
  int64_t TakeMovesTried();

  // Puts the best first. False if some member cannot tell yet how good it is.
  bool Rank();

  // The EDA's step: the model moves towards the elite's traits.
  void Learn();

  // Copies of the elite replace about `count` of the worst.
  void Select(double count);

  // DE's step `x + (a - b)`, for members that have each worked on a window of one schedule `b`.
  // The first takes in what the others have changed.
  void AddDifferences();

  // Leaves the first `count` members alike.
  void Converge(int count);

 private:
  int EliteSize() const;

  const EdaDeParameters parameters_;
  Random random_;
  std::vector<StintTask> members_;
  int active_ = 0;  // The members that had a stint in the last generation.
  EliteModel model_;
  int64_t rank_;
};

}  // namespace fabsched
