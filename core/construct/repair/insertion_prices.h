#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "core/construct/draft/draft.h"
#include "core/construct/draft/openings.h"
#include "core/construct/draft/urgency.h"

namespace fabsched::drafting {

// Estimates what booking some jobs would add to a draft's cost, in time that does not grow with the
// draft. It goes by the batches' times and the work behind them as they were when first seen.
class InsertionPrices {
 public:
  InsertionPrices(const Draft& draft, const Urgency& urgency);

  // Takes in the bookings that have been committed since.
  void CatchUp();

  // What it costs the other jobs and the machine to have a new batch, or a longer or later one.
  double OfNewBatch(const Forecast& forecast, const BatchLoad& load) const;
  double OfGrowth(int id, double start, double duration) const;

  double OfMachineTime(int stage, double time) const { return time_price_[stage] * time; }

  // Of a batch that is like the stage's others, wherever it may go.
  double OfTypicalBatch(int stage, double time) const;

  // Of putting the longest kind of batch in ahead of a typical queue.
  double OfTypicalDelay() const { return delay_price_ * std::ranges::max(mean_duration_); }

  // What it costs the jobs themselves to run then.
  double OfRunning(int stage, std::span<const int> jobs, const Window& window, double start,
                   double end) const;

 private:
  // What stands on a machine from some batch on.
  struct Queue {
    double urgency = 0;
    double wear = 0;  // The time that a further batch ahead of them all would add.
  };

  Queue QueueFrom(int id) const { return id == kUnbooked ? Queue() : queues_[id]; }
  double OfIdleTime(int stage, double time) const;
  void Survey(int id);

  const Draft& draft_;
  const Instance& instance_;
  const Urgency& urgency_;
  std::vector<Queue> queues_;  // By booking.
  std::array<double, kMaxLineStages> mean_duration_ = {};
  // What a unit of a machine's time adds to the cost by way of the makespan.
  std::array<double, kMaxLineStages> time_price_ = {};
  double delay_price_ = 0;  // Of a unit of delay to a typical batch and those behind it.
  double makespan_ = 0;
};

}  // namespace fabsched::drafting
