#include "core/special/two_stage/bound/instant/parallel_machines.h"

#include <algorithm>
#include <iterator>
#include <limits>
#include <numeric>
#include <vector>

namespace fabsched::special::two_stage {
namespace {

constexpr size_t kMaxPackedBatches = 24;
constexpr int kPackingWork = 30'000;  // In machines looked at: about 0.1 ms.

// Branch and bound, which gives up when its work is spent or it has matched the known bound.
class PackingSearch {
 public:
  PackingSearch(std::span<const double> durations, std::span<const double> delays, double known)
      : durations_(durations), ends_(delays.begin(), delays.end()), known_(known) {}

  double Run() {
    Place(0, 0, 0);
    return work_ > 0 ? std::max(best_, known_) : known_;
  }

 private:
  // Equal batches take machines in rising order, and only the first of equal machines is tried.
  void Place(size_t batch, size_t first_machine, double makespan) {
    if (batch == durations_.size()) {
      best_ = makespan;
      return;
    }
    const bool next_is_equal =
        batch + 1 < durations_.size() && durations_[batch + 1] == durations_[batch];
    for (size_t machine = first_machine; machine < ends_.size() && --work_ > 0; ++machine) {
      if (best_ <= std::max(makespan, known_)) return;
      const double start = ends_[machine];
      const double end = start + durations_[batch];
      if (end >= best_ || (machine > first_machine && ends_[machine - 1] == start)) continue;
      ends_[machine] = end;
      Place(batch + 1, next_is_equal ? machine : 0, std::max(makespan, end));
      ends_[machine] = start;
    }
  }

  std::span<const double> durations_;
  std::vector<double> ends_;
  double known_;
  double best_ = std::numeric_limits<double>::infinity();
  int work_ = kPackingWork;
};

}  // namespace

double SpreadBound(double load, std::span<const double> delays) {
  double bound = std::numeric_limits<double>::infinity();
  int used = 0;
  for (const double delay : delays) {
    load += delay;
    bound = std::min(bound, load / ++used);
  }
  return bound;
}

double PigeonholeBound(std::span<const double> durations, int machine_count, double least_delay) {
  // Summed from the short end, so that a difference loses few digits.
  std::vector<double> load_from(durations.size() + 1);
  std::partial_sum(durations.rbegin(), durations.rend(), load_from.rbegin() + 1);
  double bound = 0;
  for (int count = 1; count <= std::ssize(durations); ++count) {
    const int each = (count - 1) / machine_count + 1;
    const int fullest = (count - 1) % machine_count + 1;
    bound = std::max(bound, (load_from[count - fullest * each] - load_from[count]) / fullest);
  }
  return least_delay + bound;
}

double PackingBound(std::span<const double> durations, std::span<const double> delays,
                    double known) {
  if (durations.size() > kMaxPackedBatches) return known;
  return PackingSearch(durations, delays, known).Run();
}

}  // namespace fabsched::special::two_stage
