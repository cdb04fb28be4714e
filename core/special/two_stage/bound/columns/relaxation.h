// What column generation asks of a linear program. docs/internals/bounds.md derives the two that
// there are.
#pragma once

#include <algorithm>
#include <array>
#include <compare>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "core/special/line_plan.h"
#include "core/special/plain_instance.h"
#include "core/special/two_stage/bound/columns/job_types.h"

namespace fabsched::special::two_stage {

// Its entries, times their columns' values, sum to at most the limit, or exactly to it.
struct Row {
  double limit = 0;
  bool is_equation = false;
};

struct Entry {
  int row = 0;
  double value = 0;
};

using Entries = std::vector<Entry>;

// One for each row, and never negative but for an equation.
using Prices = std::vector<double>;

double CostOf(const Entries& entries, const Prices& prices);

// All that the cost of a batch depends on.
struct Shape {
  void Include(int type, const Profile& other) {
    if (other.rate > profile.rate) steepest = type;
    profile.Include(other);
  }

  Profile profile;
  int steepest = 0;  // A type of the batch with its rate.
};

// Where a batch runs. The arrays are by stage, and 0 where the batch does not go.
struct Placement {
  auto operator<=>(const Placement&) const = default;

  std::array<int, kMaxKeptStages> slot = {};
  bool closes = false;  // In the pooled program: whether it is the last on its stage-1 machine.
  std::array<double, kMaxKeptStages> start = {};  // In the time-indexed one.
};

struct Column {
  auto operator<=>(const Column&) const = default;

  TypeList types;
  Placement placement;
};

// What a batch pays, at given prices, for the machines that it uses. The cost never falls when a
// time, the rate or the release of the batch grows.
class PlacementCosts {
 public:
  struct Choice {
    double cost = kNever;
    Placement placement;
  };

  virtual ~PlacementCosts() = default;

  // The cheapest placement. Its cost is infinite if there is none, and may be if none is below
  // `cutoff`.
  virtual Choice Cheapest(const Shape& shape, double cutoff) = 0;

  // The least that the cost of a batch grows when a job joins it.
  double LeastSurcharge(const Profile& batch, const Profile& job) const {
    return least_time_price_[0] * std::max(0.0, job.time[0] - batch.time[0]) +
           least_time_price_[1] * std::max(0.0, job.time[1] - batch.time[1]);
  }

  // The work done so far, in units of about a nanosecond.
  int64_t work() const { return work_; }

 protected:
  std::array<double, kMaxKeptStages> least_time_price_ = {};
  int64_t work_ = 0;
};

// The first rows cover the jobs and count each family's batches; a subclass adds those of the
// machines. Times in the rows are multiples of the known bound. Immutable once built.
class Relaxation {
 public:
  virtual ~Relaxation() = default;

  const PlainInstance& instance() const { return instance_; }
  const JobTypes& types() const { return types_; }
  const std::vector<Row>& rows() const { return rows_; }
  int last_stage() const { return instance_.last_stage(); }
  double known_bound() const { return known_bound_; }

  // In the objective. It puts a job's price near 1.
  double makespan_cost() const { return static_cast<double>(instance_.jobs.size()); }

  // Row `type` says that the type's jobs are all in batches.
  int family_row(int family) const { return types_.size() + family; }
  int first_machine_row() const { return family_row(static_cast<int>(types_.families.size())); }

  // Whether batches of this type go through one stage before the last.
  bool HasTwoStages(int type) const {
    return last_stage() == 1 && !types_.families[types_.types[type].family].is_started;
  }

  Shape ShapeOf(const TypeList& batch) const;

  // By slot.
  std::span<const double> WearOf(const Shape& shape, int stage) const {
    const size_t slots = slot_counts_[stage];
    return std::span(wear_[stage]).subspan(shape.steepest * slots, slots);
  }

  Entries EntriesOf(const Column& column) const;
  virtual Entries MakespanEntries() const = 0;

  // The columns of machines that do nothing, each with the most that a schedule uses of it.
  virtual std::vector<std::pair<Entries, double>> IdleColumns() const = 0;

  virtual std::vector<Column> ColumnsOf(const LinePlan& plan) const = 0;

  // Changes a solver's prices where that can only help the bound that they prove.
  virtual void Repair(Prices& /*prices*/) const {}

  // Only placements that can end by the horizon count. The prices must have been repaired.
  virtual std::unique_ptr<PlacementCosts> CostsAt(const Prices& prices, double horizon) const = 0;

  // At these prices, about what a machine is worth that is free from `time` for `position`, beyond
  // one that is worn out at the known bound.
  virtual double MachineValue(const Prices& prices, int stage, int position, double time) const = 0;

 protected:
  // `known_bound` is a positive lower bound. The instance and the types must outlive it.
  Relaxation(const PlainInstance& instance, const JobTypes& types, double known_bound);

  // Returns its index.
  int AddRow(Row row);
  Row& row(int index) { return rows_[index]; }

  // Gives a stage its slots, by the positions at which they wear.
  void SetPositions(int stage, std::span<const int> positions);

  virtual void AddMachineEntries(const Shape& shape, const Placement& placement,
                                 Entries& entries) const = 0;

 private:
  const PlainInstance& instance_;
  const JobTypes& types_;
  double known_bound_;
  std::vector<Row> rows_;
  std::array<size_t, kMaxKeptStages> slot_counts_ = {};
  std::array<std::vector<double>, kMaxKeptStages> wear_;  // By type, then slot.
};

}  // namespace fabsched::special::two_stage
