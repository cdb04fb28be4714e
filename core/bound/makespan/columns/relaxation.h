// The linear program: its rows, and what each column puts in them. docs/bounds.md derives it.
#pragma once

#include <algorithm>
#include <array>
#include <compare>
#include <span>
#include <vector>

#include "core/bound/batch_counter.h"
#include "core/bound/makespan/columns/job_types.h"
#include "core/bound/makespan/columns/slots.h"
#include "core/model/instance.h"
#include "core/model/plan.h"

namespace fabsched {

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

struct Placement {
  auto operator<=>(const Placement&) const = default;

  std::array<int, kMaxKeptStages> slot = {};  // By stage; 0 where the batch does not go.
  bool closes = false;                        // Whether it is the last on its stage-1 machine.
};

struct Column {
  auto operator<=>(const Column&) const = default;

  TypeList types;
  Placement placement;
};

// Immutable once built.
class Relaxation {
 public:
  struct StageRows {
    StageSlots slots;
    int first_slot_row = 0;  // One for each slot but the last band.
    // One row for each: the machines' time after it is at most what the makespan leaves.
    std::vector<double> thresholds;
    int first_load_row = 0;
    std::vector<double> wear;         // By type, then slot.
    std::vector<double> slot_values;  // A first guess of their prices, in machine time.
  };

  // `known_bound` is a positive lower bound. `batch_count` only guides how many bands there are.
  Relaxation(const Instance& instance, JobTypes types, double known_bound, int batch_count);

  const JobTypes& types() const { return types_; }
  const std::vector<Row>& rows() const { return rows_; }
  const StageRows& stage(int index) const { return stages_[index]; }
  int last_stage() const { return instance_.last_stage(); }
  double known_bound() const { return known_bound_; }

  // In the objective. It puts a job's price near 1.
  double makespan_cost() const { return static_cast<double>(instance_.jobs.size()); }

  // Row `type` says that the type's jobs are all in batches.
  int family_row(int family) const { return types_.size() + family; }
  int closing_row() const { return closing_row_; }

  // Whether batches of this type go through one stage before the last.
  bool HasTwoStages(int type) const {
    return last_stage() == 1 && !types_.families[types_.types[type].family].is_started;
  }

  Shape ShapeOf(const TypeList& batch) const;

  std::span<const double> WearOf(const Shape& shape, int stage) const {
    const size_t slots = stages_[stage].slots.size();
    return std::span(stages_[stage].wear).subspan(shape.steepest * slots, slots);
  }

  // The earliest that a batch can reach the last stage, whatever its slot before.
  double ReadyForLastStage(const Shape& shape) const;

  // The share of a machine's time after a threshold that an operation with this earliest end
  // accounts for. A machine's first also accounts for all the time before it.
  static double TimeAfter(double threshold, double end, double duration, bool is_first) {
    return is_first ? std::max(threshold, end) : std::clamp(end - threshold, 0.0, duration);
  }

  // What a stage-1 machine's last batch adds to that with its stage 2.
  double TailAfter(double threshold, double duration) const {
    return std::min(duration, known_bound_ - threshold);
  }

  // Times in the rows are multiples of the known bound.
  Entries EntriesOf(const Column& column) const;
  Entries MakespanEntries() const;

  // For each opening, the column of one of its machines left empty, and its count of machines.
  std::vector<std::pair<Entries, double>> IdleColumns() const;

  std::vector<Column> ColumnsOf(const Plan& plan) const;

 private:
  void AddStage(int index, const IsolatedStage& view, const SizeMeasures& measures,
                int batch_count);
  double AddOperation(const Shape& shape, int index, int slot, double ready, double tail,
                      Entries& entries) const;

  const Instance& instance_;
  JobTypes types_;
  double known_bound_;
  std::vector<Row> rows_;
  std::array<StageRows, kMaxKeptStages> stages_;
  int closing_row_ = -1;
};

}  // namespace fabsched
