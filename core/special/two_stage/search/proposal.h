#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <span>

#include "core/model/random.h"
#include "core/search/dice.h"
#include "core/special/two_stage/search/partners.h"

namespace fabsched::special::two_stage {

// The random part of a move.
struct Proposal {
  int job;          // A free job.
  int partner;      // A job of its family, perhaps itself.
  float allowance;  // How far the move may raise the energy.
  Dice dice;        // For any further choices.
};

// Draws proposals. Metropolis's rule is applied backwards: the allowance is drawn first, so a move
// can be dropped as soon as its price shows that it cannot pass.
class ProposalSource {
 public:
  ProposalSource(std::span<const int> free_jobs, const PartnerTable& partners, uint64_t seed)
      : free_jobs_(free_jobs), partners_(&partners), exponentials_(Exponentials()), random_(seed) {}

  void Reseed(uint64_t seed) { random_ = Random(seed); }
  void set_temperature(float temperature) { temperature_ = temperature; }

  Proposal Next() {
    Dice dice(random_());
    const int job = free_jobs_[dice.Below(static_cast<int>(free_jobs_.size()))];
    const int partner = partners_->partner(job, dice.Below(PartnerTable::kRowLength));
    return {job, partner, temperature_ * exponentials_[dice.Below(kQuantiles)], dice};
  }

 private:
  static constexpr int kQuantiles = 1024;

  // Evenly spaced quantiles of the exponential distribution.
  static const float* Exponentials() {
    static const auto quantiles = [] {
      std::array<float, kQuantiles> values{};
      for (int i = 0; i < kQuantiles; ++i) {
        values[i] = -std::log((static_cast<float>(i) + 0.5F) / kQuantiles);
      }
      return values;
    }();
    return quantiles.data();
  }

  std::span<const int> free_jobs_;
  const PartnerTable* partners_;
  const float* exponentials_;
  Random random_;
  float temperature_ = 0;
};

}  // namespace fabsched::special::two_stage
