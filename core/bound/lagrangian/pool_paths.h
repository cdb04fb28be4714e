#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/bound/lagrangian/batch_kinds.h"
#include "core/bound/lagrangian/profit_table.h"

namespace fabsched {

// A pool whose machines each run, on their own, the series of batches that pays best. Work is in
// units of about a nanosecond. Its members refer to each other, so it stays in its place.
class PoolPaths {
 public:
  // The unit is as in units.h.
  PoolPaths(const JobsAlone& alone, const Pool& pool, double horizon, double time_unit)
      : alone_(alone), pool_(pool), horizon_(horizon), time_unit_(time_unit), kinds_(alone, pool) {}
  PoolPaths(const PoolPaths&) = delete;
  PoolPaths& operator=(const PoolPaths&) = delete;

  enum class Readiness { kNotYet, kReady, kTooLarge };

  // Call it until it has an answer.
  Readiness Prepare(int64_t& work);

  // With about so many ticks to a typical batch, or the finest that it can afford.
  void UseGrid(int resolution, std::optional<double> dither = std::nullopt);
  double tick() const { return grid_.tick; }

  // No price may pass what its step costs where it could run for nothing.
  double MostPrice(const StepCost& cost, int step) const;

  // Goes on until `work` has reached `limit`, and returns whether it has solved the pool. The call
  // after that begins anew. Until then, the prices and the grid must not change.
  bool Solve(const Multipliers& prices, int64_t limit, int64_t& work);

  // On a safe grid, the costs of the pool's steps add up to no less than this in any schedule.
  double bound() const;
  const std::vector<Booking>& bookings() const { return bookings_; }

 private:
  double TickFor(int resolution) const;
  bool CanAfford(double tick) const;
  void AddBid(const Multipliers& prices, int64_t& work);
  void SolveClass(int64_t& work);

  const JobsAlone& alone_;
  const Pool& pool_;
  const double horizon_;
  const double time_unit_;
  BatchKinds kinds_;
  size_t added_machines_ = 0;
  std::optional<ProfitTable> table_;
  std::vector<double> path_scratch_;
  TimeGrid grid_ = {};

  bool is_solved_ = false;
  std::vector<Bid> bids_;
  size_t solved_classes_ = 0;
  std::vector<TimedRow> batches_;  // Not yet booked.
  std::vector<Booking> bookings_;
  double profit_ = 0;
};

}  // namespace fabsched
