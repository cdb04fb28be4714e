#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/bound/lagrangian/batch_filling.h"
#include "core/bound/lagrangian/batch_kinds.h"
#include "core/bound/lagrangian/multipliers.h"
#include "core/bound/lagrangian/time_grid.h"

namespace fabsched {

// What a step offers to the batch that takes it: its price, less its cost there.
struct Bid {
  StepCost cost;
  double price;
  double until;  // It offers nothing to a batch that starts later.
};

// A step in a batch that a machine has chosen.
struct Booking {
  int step;  // Among the pool's.
  double part;
  double start;
  double end;
};

struct TimedRow {
  int row;
  int tick;
};

// The most that a batch can gain by starting at each tick. A row is for one kind of batch, at
// levels of wear that make it about as long. It is filled in slices. Work is in units of about a
// nanosecond.
class ProfitTable {
 public:
  // The kinds must outlive it.
  ProfitTable(const std::vector<BatchKind>& kinds, int wear_levels)
      : kinds_(kinds), wear_levels_(wear_levels), row_of_(kinds.size() * wear_levels) {}

  // Starts to fill it anew. The bids, by step of the pool, must last while it is in use.
  void Reset(std::span<const Bid> bids, TimeGrid grid);

  // Fills some more, until `work` has reached `limit`. Returns whether it is full.
  bool Fill(int64_t limit, int64_t& work);

  const std::vector<BatchKind>& kinds() const { return kinds_; }
  int wear_levels() const { return wear_levels_; }
  int RowOf(int kind, int wear) const { return row_of_[kind * wear_levels_ + wear]; }

  // By tick, while anything gains.
  std::span<const double> profits(int row) const { return rows_[row].profits; }

  // Adds the steps of the best such batch to `bookings`.
  void Book(TimedRow batch, std::vector<Booking>& bookings, int64_t& work);

 private:
  struct Row {
    int kind;
    double wear_time;
    std::vector<double> profits;
  };

  double StartOf(const BatchKind::Member& member, int tick) const;
  double GainOfStart(const BatchKind::Member& member, int tick) const;
  void SortCandidates(int64_t& work);
  bool FillTick(const BatchKind& kind, int64_t& work);

  const std::vector<BatchKind>& kinds_;
  const int wear_levels_;
  std::vector<int> row_of_;
  std::vector<Row> rows_;
  std::span<const Bid> bids_;
  TimeGrid grid_ = {};

  // Where the filling has got to.
  int kind_ = 0;
  int tick_ = 0;
  int arrived_ = 0;                    // How many of the kind's members are ready.
  std::vector<Candidate> candidates_;  // Those that may still gain, by falling density.
  std::vector<double> start_gains_;    // By member.
};

}  // namespace fabsched
