#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "core/special/two_stage/bound/columns/knapsack.h"
#include "core/special/two_stage/bound/columns/relaxation.h"

namespace fabsched::special::two_stage {

// One round of exact pricing. It finds batches whose jobs are worth more than the batch costs, and
// lowers the jobs' prices until there is no such batch. The prices then prove a bound.
//
// It branches on the job that makes a batch dearest. Its bound charges a batch only for that job,
// and lets a knapsack fill the rest with any of the cheaper ones.
class Pricer {
 public:
  // A batch may hold up to `counts[type]` jobs of each type.
  Pricer(const Relaxation& relaxation, Prices prices, std::vector<int> counts, double horizon);

  // Does about so much work, in units of about a nanosecond, and returns how much it was.
  int64_t Step(int64_t work);

  bool done() const { return depth_ == 0 && family_ == std::ssize(relaxation_.types().families); }

  int64_t work() const { return work_ + costs_->work(); }

  // The rest is for when it is done.
  const std::vector<Column>& columns() const { return columns_; }
  const Prices& prices() const { return prices_; }

  // Valid for the schedules that end by the horizon, if the counts were those of the types.
  double Bound() const;

 private:
  struct Candidate {
    int type = 0;
    double cost = 0;   // Of the node's batch with this job.
    double worth = 0;  // The most that it can then be worth, with only cheaper candidates.
  };

  // Batches that hold all the jobs branched on so far.
  struct Node {
    int type = 0;  // The last of those.
    Shape shape;
    double worth = 0;
    int room = 0;
    std::vector<int> riders;  // Types that have just become free to add, as they change no maximum.
    Knapsack all_riders;
    Knapsack reach;                     // The riders and the candidates.
    std::vector<Candidate> candidates;  // By rising cost.
    std::vector<int> branches;          // Candidates still to try, the most promising last.
  };

  Knapsack::Item ItemOf(int type, bool one_is_taken) const;
  void OpenFamily();
  void AdvanceRoot();
  void AdvanceNode();
  void Descend(int index);
  void SortCandidates(const Node& parent, int index, Node& node);
  void FindBranches(Node& node);
  void KeepBatch();
  void CloseAnchor();

  const Relaxation& relaxation_;
  Prices prices_;
  std::vector<int> counts_;
  std::unique_ptr<PlacementCosts> costs_;

  int family_ = 0;          // The next to open.
  std::vector<Node> path_;  // The root of the family, then the anchor, and so on. Reused.
  int depth_ = 0;           // The nodes in use.
  int anchor_ = 0;          // Among the root's candidates: the dearest job of the batches in hand.
  double gain_ = 0;         // The most that any of them is worth above its cost.
  Knapsack reach_before_anchor_;
  TypeList best_members_;
  std::vector<int> best_riders_;
  int best_room_ = 0;

  std::vector<Column> columns_;
  int64_t work_ = 0;
};

}  // namespace fabsched::special::two_stage
