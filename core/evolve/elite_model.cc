#include "core/evolve/elite_model.h"

namespace fabsched {

void EliteModel::Learn(std::span<const Traits> elite, double learning_rate, Random& random) {
  if (empty()) learning_rate = 1;
  samples_.resize(elite.front().size() * kSamples);
  for (size_t index = 0; index < samples_.size(); ++index) {
    if (!random.Chance(learning_rate)) continue;
    samples_[index] = elite[random.Below(static_cast<int>(elite.size()))][index / kSamples];
  }
}

}  // namespace fabsched
