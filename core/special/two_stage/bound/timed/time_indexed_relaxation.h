#pragma once

#include <algorithm>
#include <array>
#include <map>
#include <vector>

#include "core/special/two_stage/bound/columns/relaxation.h"

namespace fabsched::special::two_stage {

// The program in which each machine is a path through positions and time. A row for each position
// and point of a grid says that no more machines leave it than arrive; a time between two points
// is shared between them. Its price is the value of a machine that is free there.
class TimeIndexedRelaxation final : public Relaxation {
 public:
  // A position that the machines of a stage can reach.
  struct Level {
    int position = 0;
    int next = 0;         // The level after a batch. The last of a run leads to itself.
    double earliest = 0;  // No batch starts sooner here.
    int first_row = 0;    // One for each point.
    int end_row = 0;      // Of its run: the mean end of its machines is at most the makespan.
  };

  // The levels that both stages would have, together.
  static int LevelCount(const PlainInstance& instance, const LinePlan& plan);

  // The grid reaches the end of `plan` in about so many cells, and its machines' counts of batches
  // guide how many levels there are.
  TimeIndexedRelaxation(const PlainInstance& instance, const JobTypes& types, double known_bound,
                        const LinePlan& plan, int cells);

  const std::vector<Level>& levels(int stage) const { return levels_[stage]; }
  int cells() const { return cells_; }
  double cell_width() const { return cell_width_; }

  // Those of another program of the same problem, as nearly as this one can have them.
  Prices PricesLike(const Relaxation& other, const Prices& prices) const;

  Entries MakespanEntries() const override;
  std::vector<std::pair<Entries, double>> IdleColumns() const override;
  std::vector<Column> ColumnsOf(const LinePlan& plan) const override;
  void Repair(Prices& prices) const override;
  std::unique_ptr<PlacementCosts> CostsAt(const Prices& prices, double horizon) const override;
  double MachineValue(const Prices& prices, int stage, int position, double time) const override;

 private:
  void AddStage(int stage, const LinePlan& plan);
  void AddMachineEntries(const Shape& shape, const Placement& placement,
                         Entries& entries) const override;
  int LevelOf(int stage, int position) const;
  std::array<Entry, 2> SharesOf(const Level& level, double time) const;

  // What a machine that ends at a point leaves of the grid, beyond the known bound.
  double TimeLeft(int point) const {
    return static_cast<double>(cells_ - std::max(point, known_point_)) / known_point_;
  }

  int known_point_;  // The known bound is a point of the grid.
  double cell_width_;
  int cells_;
  std::array<std::vector<Level>, kMaxKeptStages> levels_;  // By rising position.
  std::map<int, int> machine_counts_;                      // By end row.
};

}  // namespace fabsched::special::two_stage
