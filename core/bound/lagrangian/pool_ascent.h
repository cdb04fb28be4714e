#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/bound/lagrangian/pool_paths.h"
#include "core/bound/lagrangian/price_ascent.h"

namespace fabsched {

// Climbs to the best prices for the steps of one pool, on ever finer safe grids. The curves stay as
// they are, so no pool depends on another.
class PoolAscent {
 public:
  // It starts from `prices`, and edits those of the pool's steps. The pool must have been solved
  // for them. `reach` and `tolerance` are as in price_ascent.h.
  PoolAscent(const JobsAlone& alone, const Pool& pool, PoolPaths& paths, Multipliers& prices,
             double reach, double tolerance);

  // Goes on until `work` has reached `limit`, or it is done.
  void Climb(int64_t limit, int64_t& work);
  bool done() const { return done_; }

  // How far the pool's bound has risen.
  double gain() const { return bound_ - first_bound_; }

 private:
  void Restart(double reach);
  void SetPrices(const std::vector<double>& surpluses);
  void EndRound();
  bool Refine();

  const JobsAlone& alone_;
  const Pool& pool_;
  PoolPaths& paths_;
  Multipliers& prices_;
  const double reach_;
  const double tolerance_;
  const double first_bound_;
  double bound_;
  int resolution_ = 32;  // Ticks in a typical batch.
  double coarser_value_ = -kNever;
  std::vector<double> floors_;  // The ascent sees what each price has over its floor.
  std::optional<PriceAscent> ascent_;
  int64_t round_work_ = 0;
  bool done_ = false;
};

}  // namespace fabsched
