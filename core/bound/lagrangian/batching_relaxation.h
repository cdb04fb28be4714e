#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "core/bound/lagrangian/batch_filling.h"
#include "core/bound/lagrangian/capabilities.h"
#include "core/bound/lagrangian/price_ascent.h"

namespace fabsched {

// A Lagrangian bound on the sum of LeastBatchCost over one family's batches in a pool, which does
// not depend on when they run. Each job has a price in place of the rule that it runs once. A
// batch's anchor is its longest step, and each step anchors the batch that pays best, or none.
class BatchingRelaxation {
 public:
  // `steps` is one of Capabilities::families. The tolerance is as in price_ascent.h.
  BatchingRelaxation(const JobsAlone& alone, const Pool& pool, const Capabilities& capabilities,
                     const std::vector<int>& steps, double tolerance);

  // Goes on until `work` has reached `limit`, or it has converged.
  void Climb(int64_t limit, int64_t& work);
  bool converged() const { return ascent_.converged(); }

  double bound() const { return bound_; }

 private:
  // A capability that an anchor may use.
  struct Option {
    int capability;
    int room;  // Beside the anchor.
    double cost;
  };
  struct Anchor {
    int size;
    double time;
    double max_time;
    bool needs_batch;  // Whether the steps up to it need one more batch than those before it.
    std::vector<Option> options;

    // Its best batch at the prices in hand.
    double profit = 0;
    std::vector<std::pair<int, double>> mates;  // And how much of each.
  };

  void BeginRound(int64_t& work);
  void PriceAnchor(int index, int64_t& work);
  void EndRound();

  std::vector<Anchor> anchors_;
  std::vector<std::vector<Candidate>> steps_of_capability_;  // By falling density.
  PriceAscent ascent_;
  double bound_ = 0;
  int priced_anchors_ = 0;
  std::vector<Candidate> candidates_;
  WholeFiller filler_;
};

}  // namespace fabsched
