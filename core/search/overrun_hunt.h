#pragma once

#include <optional>
#include <vector>

#include "core/search/member.h"
#include "core/search/scales.h"
#include "core/solution/solution.h"

namespace fabsched {

// Decides how hard an anneal presses on overrun.
//
// Cost pulls against overrun, so while that may still fall, a cooling begins by hunting it alone.
// At other times its price settles where half of the time is spent with no more than the best has.
class OverrunHunt {
 public:
  void Begin(const Stint& last, const Stint& next);

  // Called every few moves.
  void Update(const Stint& stint, double overrun, double best_overrun);

  // Called every few sweeps. A job that keeps overrunning counts for ever more, until the anneal
  // would rather have others overrun, which may be easier to cure.
  void Stress(Solution& solution);

  // A time at which a move might cure an overrun, for those moves that are to be aimed at one.
  std::optional<double> DrawTime(const Solution& solution, const Scales& scales,
                                 Random& random) const;

  bool is_hunting() const { return is_hunting_; }
  double share() const { return share_; }        // Of this cooling, that the hunt may take.
  double pressure() const { return pressure_; }  // A factor on the overrun's price.

 private:
  bool is_hunting_ = false;
  double share_ = 1;
  double fell_at_ = 1;  // The cooling's progress when the least overrun last fell.
  double pressure_ = 1;
  std::vector<int> quarry_;  // The steps that lately overran, if they were few.
};

}  // namespace fabsched
