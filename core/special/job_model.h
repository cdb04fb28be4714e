#pragma once

#include "core/model/instance.h"
#include "core/model/random.h"
#include "core/search/traits.h"

namespace fabsched::special {

// The EDA's model as the fast paths read it: where the elite run a job's first step.
class JobModel {
 public:
  JobModel(const Instance& instance, const TraitModel& model)
      : instance_(instance), model_(model) {}

  // A job that shares its batch; itself, if it runs alone.
  int DrawMate(int job, Random& random) const {
    return instance_.steps[Draw(job, random).mate].job;
  }

  // A job of the batch before it on its machine; itself, if it runs first.
  int DrawPredecessor(int job, Random& random) const {
    const int before = Draw(job, random).before;
    return before == kNoStep ? job : instance_.steps[before].job;
  }

 private:
  const Trait& Draw(int job, Random& random) const {
    return model_.Draw(instance_.routes[job].first_step, random);
  }

  const Instance& instance_;
  const TraitModel& model_;
};

}  // namespace fabsched::special
