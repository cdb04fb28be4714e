#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "core/bound/lagrangian/pool_ascent.h"
#include "core/bound/lagrangian/price_search.h"

namespace fabsched {

// A Lagrangian bound on the delay cost of all jobs, at all stages together. It searches for prices
// on coarse grids, and now and then proves what they are worth on a fine one. When that has ceased
// to pay, each pool climbs on by itself. Its members refer to each other, so it stays in its place.
class DelayRelaxation {
 public:
  // A rise below `tolerance` is not worth waiting for.
  DelayRelaxation(const CostLedger& ledger, Guide guide, double tolerance);
  DelayRelaxation(const DelayRelaxation&) = delete;
  DelayRelaxation& operator=(const DelayRelaxation&) = delete;

  // Goes on until `work` has reached `limit`, or it is done.
  void Climb(int64_t limit, int64_t& work);
  bool done() const { return phase_ == Phase::kDone; }

  double bound() const { return bound_; }

 private:
  // A round of the search is the three after the first, and a proof the next two.
  enum class Phase {
    kPrepare,
    kSetPrices,
    kSolvePaths,
    kAdjust,
    kProveSteps,
    kProvePools,
    kAscend,
    kDone
  };

  // Each does the next item of its phase, or part of it.
  void Prepare(int64_t& work);
  void SetPrices(int64_t& work);
  void SolvePaths(int64_t limit, int64_t& work);
  void Adjust(int64_t& work);
  void ProveStep(int64_t& work);
  void ProvePool(int64_t limit, int64_t& work);
  void Ascend(int64_t limit, int64_t& work);

  // Moves to the next item, or after the last to that phase. Returns whether it was the last.
  bool Advance(size_t count, Phase then);
  void UseGrids(int resolution, std::optional<double> dither);
  double MarginFor(const Curve& curve) const;
  void EndProof();

  const JobsAlone& alone_;
  const std::vector<Pool>& pools_;
  const double time_unit_;
  const double tolerance_;
  Guide guide_;
  std::vector<std::unique_ptr<PoolPaths>> paths_;  // By pool; null for a fluid one.
  std::optional<PriceSearch> search_;
  std::vector<std::optional<PoolAscent>> ascents_;  // By pool.
  Phase phase_ = Phase::kPrepare;
  int next_ = 0;       // The pool, job or step that the phase has got to.
  double proved_ = 0;  // By the proof in hand, or the last.
  double proved_before_ = -kNever;
  double bound_ = 0;
};

}  // namespace fabsched
