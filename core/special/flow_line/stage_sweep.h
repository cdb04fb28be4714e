// Rearranges one stage's machines from their first jobs to their last.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/model/random.h"
#include "core/special/flow_line/sequences.h"

namespace fabsched::special::flow_line {

// The weight of a chain of steps, each of which waits for the one before, is e to the power of its
// length over a softness. These are sums of such weights, as one stage sees them.
struct StageWeights {
  std::span<const double> step;      // By job: of its step here alone.
  std::span<const double> arriving;  // By job: of the chains from the start up to that step.
  std::span<const double> leaving;   // By job: of the chains from that step on to the end.
  std::span<const double> machine;   // By machine: of its wait until it is available.
};

// Each machine has jobs that are placed, and a list of those to come. Moves change the first few
// links of two lists, which changes the total weight of all chains by an amount that takes a few
// multiplications. Then the job that can start first is placed.
class StageSweep {
 public:
  explicit StageSweep(int job_count);

  // A move may raise the total weight by about `tolerance` of it. Sets `ended`, by job, to the
  // weight of the chains that end with its step here. Returns the total weight after the moves.
  double Run(const StageWeights& weights, double tolerance, Random& random,
             StageSequences& sequences, std::span<double> ended);

 private:
  struct Cursor {
    int job;        // The first to come.
    double placed;  // The weight of the chains that end with the last job placed.
  };

  // Some jobs, and then a list that stays as it is.
  template <size_t kCount>
  struct Relinked {
    std::array<int, kCount> jobs;
    int rest;
    std::array<double, kCount> onward = {};
  };

  void Link(StageSequences& sequences);
  int FirstToStart() const;

  void TryExchange(Cursor& own, Cursor& other, int kind);
  void TryOvertaking(Cursor& own);

  template <size_t kOwn, size_t kOther>
  void TryRelinking(Cursor& own, Cursor& other, Relinked<kOwn> first, Relinked<kOther> second);

  // Returns the list's onward weight, and adds to `change` that of chains which enter at its jobs.
  template <size_t kCount>
  double Weigh(Relinked<kCount>& list, double& change) const;

  // Returns the list's first job.
  template <size_t kCount>
  int Commit(const Relinked<kCount>& list);

  const int end_;  // Of every list. It follows itself, and has no weight.
  std::vector<int> next_;
  std::vector<double> onward_;  // By job: the weight of the chains that begin with its step here.
  std::vector<Cursor> cursors_;
  StageWeights weights_;
  double total_ = 0;
  double allowed_ = 0;  // What the next move may add to that.
};

}  // namespace fabsched::special::flow_line
