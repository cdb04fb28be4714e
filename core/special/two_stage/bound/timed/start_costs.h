#pragma once

#include <array>
#include <vector>

#include "core/special/two_stage/bound/timed/time_indexed_relaxation.h"

namespace fabsched::special::two_stage {

// Placement in the time-indexed program. An operation costs the value of its machine at its start,
// less the value at its end. Times here count in cells.
class StartCosts final : public PlacementCosts {
 public:
  StartCosts(const TimeIndexedRelaxation& relaxation, Prices prices, double horizon);

  Choice Cheapest(const Shape& shape, double cutoff) override;

 private:
  // An operation at one level. Its cost is piecewise linear in the batch's handover: the end of
  // stage 1, or the start of the last stage.
  struct Curve {
    double CostAt(double handover) const;

    int level;
    const double* before;  // The machine's values, by point.
    const double* after;
    double duration;
    double lead;   // From its start to the handover.
    double bend;   // The cost is linear but at the points, and this far into each cell.
    double first;  // The range of the handover.
    double last;
    double floor;  // No cost in the range is lower.
  };

  struct Handover {
    double cost = kNever;
    double time = 0;
    int curve = 0;
  };

  // A stage of the shape in hand.
  struct Side {
    std::vector<Curve> curves;
    std::vector<double> least;       // By cell, then curve.
    std::vector<Handover> cheapest;  // By cell.
  };

  void TabulateFloors(int stage);
  double ListCurves(const Shape& shape, int stage, double ready);
  void ScanCells(Side& side, double cutoff);
  void JoinWithin(int cell);
  void JoinWithin(int cell, int first_curve, int second_curve);
  void Consider(const Handover& first, const Handover& second);

  const TimeIndexedRelaxation& relaxation_;
  const Prices prices_;
  const int cells_;
  const double horizon_;

  // By stage, level and whole duration: the least that an operation costs at any start.
  std::array<std::vector<double>, kMaxKeptStages> floors_;

  std::array<Side, kMaxKeptStages> sides_;
  std::array<Handover, kMaxKeptStages> best_;  // At stage 1, and at the last.
  double best_cost_ = kNever;
};

}  // namespace fabsched::special::two_stage
