#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/special/line_plan.h"
#include "core/special/plain_instance.h"
#include "core/special/two_stage/bound/exact/stage_fitter.h"

namespace fabsched::special::two_stage {

// Searches all the ways to run given batches for one that ends by a target. It branches on the
// first of two stages; the last stage is solved exactly at every node.
class SequenceSearch {
 public:
  // No call will have more than `max_batches` batches.
  SequenceSearch(const PlainInstance& instance, int max_batches);

  // False if the batches cannot end by the target, judging each stage on its own. The started
  // batches come first. It drops any search in progress.
  bool MayFit(const std::vector<Profile>& batches, double target);

  // Begins to search the batches of the last call of MayFit.
  void Start();

  bool done() const { return open_.empty(); }

  // Looks at one node, and returns the sequences of a plan if it has found one. The search is not
  // done with that node until it fails a lower target.
  std::optional<std::array<std::vector<Sequence>, kMaxLineStages>> Advance(double target);

  int64_t work() const { return fitter_.work() + work_; }

 private:
  struct Placement {
    int batch;
    int machine;
    double end;
  };

  struct Node {
    std::vector<SearchedMachine> machines;  // Those of stage 1 that may take more.
    std::vector<Placement> placed;
    BatchSet waiting = 0;  // For stage 1.
  };

  Node Root();
  bool NarrowLastStage(const Node& root, double target);
  bool MayFit(const Node& node, double target);
  double EarliestEnd(int batch, const Visit& visit, const std::vector<SearchedMachine>& machines);
  void Branch(const Node& node);
  bool AreAlike(const SearchedMachine& a, const SearchedMachine& b) const;

  const PlainInstance& instance_;
  std::array<std::vector<SearchedMachine>, kMaxKeptStages> machines_;  // Alike ones are adjacent.
  std::vector<Profile> batches_;
  std::array<std::vector<Visit>, kMaxKeptStages> visits_;
  std::vector<SearchedMachine> last_machines_;  // Those of use to these batches.
  std::array<double, kMaxExactBatches> tails_ = {};
  std::vector<Node> open_;
  StageFitter fitter_;
  int64_t work_ = 0;
};

}  // namespace fabsched::special::two_stage
