#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/bound/lagrangian/batch_filling.h"
#include "core/bound/lagrangian/batch_kinds.h"
#include "core/bound/lagrangian/time_grid.h"

namespace fabsched {

struct TimedKind {
  int kind;
  int tick;
};

// The most that a batch of each kind can gain by starting at each tick: the prices of its jobs,
// less their delay costs. It is filled in slices. Work is in units of about a nanosecond.
class ProfitTable {
 public:
  ProfitTable(const JobsAlone& alone, const std::vector<BatchKind>& kinds, TimeGrid grid);

  // Starts to fill it anew. The prices, by step of the pool, must last while it is in use.
  void Reset(std::span<const double> prices);

  // Fills some more, until `work` has reached `limit`. Returns whether it is full.
  bool Fill(int64_t limit, int64_t& work);

  double Profit(TimedKind batch) const {
    const std::vector<double>& profits = profits_[batch.kind];
    return batch.tick < std::ssize(profits) ? profits[batch.tick] : 0;
  }

  // Adds the steps of the best such batch to `cover`.
  void Cover(TimedKind batch, std::span<double> cover, int64_t& work);

 private:
  double Density(const BatchKind::Member& member, int tick) const;
  void SortCandidates(int64_t& work);
  bool FillTick(const BatchKind& kind, std::vector<double>& profits, int64_t& work);

  const JobsAlone& alone_;
  const std::vector<BatchKind>& kinds_;
  const TimeGrid grid_;
  std::span<const double> prices_;
  std::vector<std::vector<double>> profits_;  // By kind, then tick, while anything gains.
  int kind_ = 0;                              // The one being filled.
  int arrived_ = 0;                           // How many of its members are ready.
  std::vector<Candidate> candidates_;         // Those that still gain, by falling density.
};

}  // namespace fabsched
