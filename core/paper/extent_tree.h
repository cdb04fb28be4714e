#pragma once

#include <limits>
#include <span>
#include <vector>

#include "core/paper/open_batch.h"

namespace fabsched {

// A k-d tree over the rank, time, rate and size of waiting jobs. It passes over whole groups that a
// batch must refuse, so that Heuristic 1 is not quadratic where few jobs go together.
class ExtentTree {
 public:
  struct Item {
    Extent extent;
    int rank;
  };

  // The items' ranks are distinct, and below `end_rank`.
  ExtentTree(std::vector<Item> items, int end_rank);

  // The lowest rank from `first_rank` on that `batch` admits, or `end_rank`.
  int FindAdmitted(const OpenBatch& batch, int first_rank) const;

  void Remove(int rank);

 private:
  // Encloses the items that are left under a node.
  struct Box {
    void Include(const Box& other);
    bool operator==(const Box&) const = default;

    Extent least = {std::numeric_limits<double>::max(), std::numeric_limits<double>::max(),
                    std::numeric_limits<int>::max()};
    Extent most;
    int first_rank = std::numeric_limits<int>::max();
    int last_rank = -1;
  };

  void Build(int node, std::span<Item> items, int depth);
  Box Enclose(int node) const;
  void Search(int node, const OpenBatch& batch, int first_rank, int& found) const;

  int leaf_count() const { return static_cast<int>(leaves_.size()); }

  std::vector<Item> items_;
  std::vector<std::span<Item>> leaves_;  // Leaf i is node leaf_count() + i.
  std::vector<Box> boxes_;               // By node. The root is 1, and n has 2n and 2n + 1.
  std::vector<int> leaf_of_;             // By rank.
};

}  // namespace fabsched
