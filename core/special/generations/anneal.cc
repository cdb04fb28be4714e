#include "core/special/generations/anneal.h"

namespace fabsched::special {

int64_t Anneal::Continue(double least_progress) {
  constexpr double kSliceEffort = 600'000;
  const double progress_before = progress();
  int64_t tried = 0;
  for (double slice_done = 0; slice_done < 1 && !done();) {
    const int64_t moves_before = moves_left_;
    slice_done = std::min(1.0, slice_done + static_cast<double>(RunRound()) / kSliceEffort);
    tried += moves_before - moves_left_;
    if (least_progress > progress_before) {
      const double due = std::lerp(progress_before, std::min(1.0, least_progress), slice_done);
      const double most_left = std::ceil((1 - due) * static_cast<double>(cooling_.moves));
      moves_left_ = std::min(moves_left_, static_cast<int64_t>(most_left));
    }
  }
  return tried;
}

}  // namespace fabsched::special
