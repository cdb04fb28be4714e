#include "core/paper/machine_tree.h"

#include <algorithm>
#include <array>
#include <limits>
#include <tuple>
#include <utility>

#include "core/special/plain_instance.h"

namespace fabsched::paper {

// A batch at the door of stage 2. Many machines stand at the same few positions, so it remembers
// its durations there.
class MachineTree::Arrival {
 public:
  Arrival(const Profile& batch, double time) : batch_(batch), time_(time) {}

  double EndOn(double free, int position) {
    auto& [known_position, duration] = durations_[position % durations_.size()];
    if (known_position != position) {
      known_position = position;
      duration = Duration(batch_, 1, position);
    }
    return std::max(free, time_) + duration;
  }

 private:
  Profile batch_;
  double time_;
  std::array<std::pair<int, double>, 16> durations_ = {};
};

struct MachineTree::Bid {
  bool Beats(const Bid& other) const {
    return std::tie(end, machine) < std::tie(other.end, other.machine);
  }

  double end = std::numeric_limits<double>::infinity();
  int machine = std::numeric_limits<int>::max();
  int node = 0;
};

MachineTree::MachineTree(const std::vector<Machine>& machines)
    : first_leaf_(static_cast<int>(machines.size())), nodes_(2 * machines.size()) {
  for (int machine = 0; machine < first_leaf_; ++machine) {
    nodes_[first_leaf_ + machine] = {.free = machines[machine].available_time,
                                     .position = machines[machine].completed_batches + 1,
                                     .machine = machine};
  }
  // Like machines side by side make their ancestors' bounds tight.
  std::ranges::stable_sort(nodes_.begin() + first_leaf_, nodes_.end(), {}, &Node::position);
  for (int node = first_leaf_ - 1; node > 0; --node) Summarize(node);
}

int MachineTree::Book(const Profile& batch, double arrival) {
  Arrival waiting(batch, arrival);
  Bid best;
  visits_ = 0;
  Search(BidOf(1, waiting), waiting, best);
  nodes_[best.node].free = best.end;
  ++nodes_[best.node].position;
  for (int node = best.node / 2; node > 0; node /= 2) Summarize(node);
  return best.machine;
}

void MachineTree::Summarize(int node) {
  const int child = 2 * node;
  const Node& left = nodes_[child];
  const Node& right = nodes_[child + 1];
  nodes_[node] = {std::min(left.free, right.free), std::min(left.position, right.position),
                  std::min(left.machine, right.machine)};
}

MachineTree::Bid MachineTree::BidOf(int node, Arrival& batch) const {
  const auto [free, position, machine] = nodes_[node];
  return {batch.EndOn(free, position), machine, node};
}

void MachineTree::Search(const Bid& bid, Arrival& batch, Bid& best) {
  ++visits_;
  if (!bid.Beats(best)) return;
  if (bid.node >= first_leaf_) {
    best = bid;
    return;
  }
  Bid better = BidOf(2 * bid.node, batch);
  Bid worse = BidOf(2 * bid.node + 1, batch);
  if (worse.Beats(better)) std::swap(better, worse);
  Search(better, batch, best);
  Search(worse, batch, best);
}

}  // namespace fabsched::paper
