#pragma once

#include <vector>

#include "core/special/plain_instance.h"

namespace fabsched::paper {

// The machines of stage 2, as the leaves of a binary tree. Every other node is an imaginary machine
// as good as the best below it in each respect, so a choice among a thousand need not try them all.
class MachineTree {
 public:
  explicit MachineTree(const std::vector<Machine>& machines);

  // Books the batch on the machine that ends it first, and returns that machine. Ties go to the
  // lowest index.
  int Book(const Profile& batch, double arrival);

  // How many nodes the last booking looked at.
  int visits() const { return visits_; }

 private:
  class Arrival;
  struct Bid;
  struct Node {
    double free;
    int position;
    int machine;
  };

  void Summarize(int node);
  Bid BidOf(int node, Arrival& batch) const;
  void Search(const Bid& bid, Arrival& batch, Bid& best);

  int first_leaf_;
  std::vector<Node> nodes_;  // The root is 1, and n has the children 2n and 2n + 1.
  int visits_ = 0;
};

}  // namespace fabsched::paper
