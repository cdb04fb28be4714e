#include "core/special/anneal.h"

namespace fabsched::special {

int64_t Anneal::Continue(const Leg& leg) {
  constexpr int64_t kSliceEffort = 600'000;
  constexpr double kEnergyMemory = 0.03;  // As a part of the whole way.
  leg_ = leg;
  moves_left_ = leg.moves;
  for (int64_t effort = 0; effort < kSliceEffort && has_moves();) {
    const double before = progress();
    effort += RunRound();
    const double weight = std::min(1.0, (progress() - before) / kEnergyMemory);
    energy_ = energy_ < kNever ? std::lerp(energy_, value(), weight) : value();
  }
  return leg.moves - moves_left_;
}

}  // namespace fabsched::special
