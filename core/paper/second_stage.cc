#include "core/paper/second_stage.h"

#include <algorithm>
#include <array>
#include <limits>
#include <tuple>
#include <utility>
#include <vector>

#include "core/model/timing.h"

namespace fabsched::paper {
namespace {

// A batch at the door of stage 2. Many machines stand at the same few positions, so it remembers
// its durations there.
class Arrival {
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

// The machines of stage 2, as the leaves of a binary tree. Every other node is an imaginary machine
// as good as the best below it in each respect, so a choice among a thousand tries only a few.
class MachineTree {
 public:
  explicit MachineTree(const std::vector<Machine>& machines)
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

  // Books the batch on the machine that ends it first, and returns that machine.
  int Book(Arrival batch) {
    Bid best;
    Search(BidOf(1, batch), batch, best);
    nodes_[best.node].free = best.end;
    ++nodes_[best.node].position;
    for (int node = best.node / 2; node > 0; node /= 2) Summarize(node);
    return best.machine;
  }

 private:
  struct Node {
    double free;
    int position;
    int machine;
  };

  struct Bid {
    bool Beats(const Bid& other) const {
      return std::tie(end, machine) < std::tie(other.end, other.machine);
    }

    double end = std::numeric_limits<double>::infinity();
    int machine = std::numeric_limits<int>::max();
    int node = 0;
  };

  void Summarize(int node) {
    const int child = 2 * node;
    const Node& left = nodes_[child];
    const Node& right = nodes_[child + 1];
    nodes_[node] = {std::min(left.free, right.free), std::min(left.position, right.position),
                    std::min(left.machine, right.machine)};
  }

  Bid BidOf(int node, Arrival& batch) const {
    const auto [free, position, machine] = nodes_[node];
    return {batch.EndOn(free, position), machine, node};
  }

  void Search(const Bid& bid, Arrival& batch, Bid& best) const {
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

  int first_leaf_;
  std::vector<Node> nodes_;  // The root is 1, and n has the children 2n and 2n + 1.
};

}  // namespace

void DispatchSecondStage(const Instance& instance, Plan& plan) {
  std::vector<std::pair<double, int>> arrivals;
  arrivals.reserve(plan.batches.size());
  for (const double arrival : ReadyTimes(instance, plan, 1)) {
    arrivals.emplace_back(arrival, arrivals.size());
  }
  std::ranges::sort(arrivals);
  MachineTree machines(instance.machines[1]);
  for (const auto& [arrival, batch] : arrivals) {
    const int machine = machines.Book({ProfileOf(instance, plan.batches[batch]), arrival});
    plan.sequences[1][machine].push_back(batch);
  }
}

}  // namespace fabsched::paper
