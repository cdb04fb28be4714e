#pragma once

#include <span>
#include <vector>

#include "core/search/traits.h"

namespace fabsched {

// The EDA's model: for each step, a few traits drawn from the elite of past generations, the older
// the more seldom. Const methods are thread-safe.
class EliteModel final : public TraitModel {
 public:
  bool empty() const { return samples_.empty(); }

  // Draws the share `learning_rate` of the samples anew. The first lesson is taken whole.
  void Learn(std::span<const Traits> elite, double learning_rate, Random& random);

  const Trait& Draw(int step, Random& random) const override {
    return samples_[step * kSamples + random.Below(kSamples)];
  }

 private:
  static constexpr int kSamples = 4;

  std::vector<Trait> samples_;  // By step.
};

}  // namespace fabsched
