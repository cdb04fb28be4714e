#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/bound/lagrangian/machine_paths.h"
#include "core/bound/lagrangian/price_ascent.h"
#include "core/bound/lagrangian/profit_table.h"

namespace fabsched {

// A Lagrangian bound on the delay cost of a pool's jobs. Each job has a price in place of the rule
// that it runs once, and each machine then runs what pays best. It climbs on a coarse grid of time
// first, and then on finer ones.
class DelayRelaxation {
 public:
  struct Settings {
    std::vector<double> delay_costs;  // Of the pool's steps, in some schedule.
    double horizon;                   // A job that starts later needs no machine.
    double time_unit;                 // As in units.h.
    double tolerance;                 // As in price_ascent.h.
    double memory_share;              // Of that for all pools.
  };

  DelayRelaxation(const JobsAlone& alone, const Pool& pool, const Capabilities& capabilities,
                  Settings settings);

  // Goes on until `work` has reached `limit`, or it is done with its grid.
  void Climb(int64_t limit, int64_t& work);
  bool done() const;

  // Halves the tick, if that may pay. Returns whether it did.
  bool Refine();

  double bound() const { return bound_; }

 private:
  double PlannedCost() const;
  bool UseGrid(double tick, const std::vector<double>& prices, double reach);
  void BeginRound();
  void Advance(int64_t limit, int64_t& work);
  void EndRound();

  const JobsAlone& alone_;
  const Pool& pool_;
  const Settings settings_;
  const BatchKinds kinds_;
  int wear_levels_;
  double bound_ = 0;
  double coarser_bound_ = 0;

  double tick_ = 0;
  std::optional<PriceAscent> ascent_;
  std::optional<ProfitTable> table_;
  std::vector<MachinePaths> paths_;
  std::vector<double> path_scratch_;

  // Of the round in hand, which evaluates one set of prices.
  int solved_classes_ = 0;
  double profit_ = 0;
  std::vector<TimedKind> batches_;  // Not yet in the cover.
  std::vector<double> cover_;
  int64_t round_work_ = 0;
  int64_t last_round_work_ = 0;
};

}  // namespace fabsched
