// Yang and Deb's cuckoo search. From each nest a cuckoo makes a Levy flight, and its egg challenges
// a nest picked at random. The worst nests are abandoned, and built anew at random.

#include <cmath>
#include <vector>

#include "core/paper/metaheuristic.h"

namespace fabsched::paper {
namespace {

constexpr double kAbandonedShare = 0.25;
constexpr double kLevyExponent = 1.5;
constexpr double kShortestFlight = 0.05;  // Keys span 1.

class CuckooSearch final : public Metaheuristic {
 public:
  explicit CuckooSearch(const Workspace& workspace)
      : Metaheuristic(workspace), to_abandon_(parameters().population_size) {}

  void BeginGeneration() override {
    const int kept = population().size() - static_cast<int>(kAbandonedShare * population().size());
    for (int rank = kept; rank < population().size(); ++rank) {
      to_abandon_[population().ranked(rank)] = true;
    }
  }

  Candidate Propose(int member) override {
    Individual& nest = population()[member];
    if (to_abandon_[member]) {
      DrawKeys(encoding(), random(), nest.keys);
      return {&nest, Operator::kNone};
    }
    FlyFrom(nest.keys);
    return {&egg_, Operator::kNone};
  }

  Turn Select(int member) override {
    if (to_abandon_[member]) {
      to_abandon_[member] = false;
      return Turn::kContinues;
    }
    const int host = random().Below(population().size());
    // An egg that betters a poor nest saves it.
    if (egg_.makespan < population()[host].makespan) to_abandon_[host] = false;
    KeepBetter(population()[host], egg_);
    return Turn::kOver;
  }

 private:
  // The direction is random, and the length follows a power law: mostly short, now and then long.
  void FlyFrom(const Keys& nest) {
    const auto length =
        static_cast<float>(kShortestFlight * std::pow(1 - random().Unit(), -1 / kLevyExponent));
    egg_.keys = nest;
    for (float& key : egg_.keys) key = MoveKey(key, key + length * (2 * DrawKey(random()) - 1));
  }

  std::vector<bool> to_abandon_;  // By member.
  Individual egg_;
};

}  // namespace

std::unique_ptr<Metaheuristic> MakeCuckooSearch(const Workspace& workspace) {
  return std::make_unique<CuckooSearch>(workspace);
}

}  // namespace fabsched::paper
