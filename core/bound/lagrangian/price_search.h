#pragma once

#include <vector>

#include "core/bound/lagrangian/guide.h"
#include "core/bound/lagrangian/multipliers.h"
#include "core/bound/lagrangian/profit_table.h"

namespace fabsched {

// Moves all prices together, against the rules that the relaxation's solutions break. It is a
// stochastic subgradient method with ever shorter strides, so coarse dithered grids serve it, and
// the mean of its prices is far better than the last. No bound depends on its being right.
//
// A round calls SetPrices for each job in order, Record for each pool that is not fluid, Adjust for
// each job, and EndRound. It takes about 2 kB for each link.
class PriceSearch {
 public:
  // The jobs and the guide must outlive it.
  PriceSearch(const JobsAlone& alone, const std::vector<Pool>& pools, const Guide& guide);

  void SetPrices(int job);
  void Record(const Pool& pool, const std::vector<Booking>& bookings);
  void Adjust(int job);
  void EndRound();

  int rounds() const { return rounds_; }
  const Multipliers& prices() const { return prices_; }
  Multipliers& mean_prices() { return mean_; }
  int pool_of(int step) const { return steps_[step].pool; }

  // Its Dot with a rent is what all the pool's machines can earn.
  const Curve& uptime(int pool) const { return rents_[pool].uptime; }

 private:
  struct StepState {
    int pool;
    double scale;  // Of its price.
    // Its price is kept as a surplus over its cost at its usual start, so that a change in the
    // curves does not also change how often it runs.
    double usual_start;
    double surplus = 0;
    double direction = 0;  // How much it has lacked of one run, lately.
    double runs = 0;       // In this round.
  };
  struct LinkState {
    double scale;  // Of the rise of a piece.
    Curve excess;  // Counts when its second step is ready, less when that starts.
    Curve choice;  // After a fluid step: by knot, its best start for the next to be ready by then.
  };
  struct PoolState {
    double scale;  // Of the rise of a piece.
    Curve uptime;
    Curve excess;  // Counts the time that steps rent.
  };

  bool IsFluid(int step) const { return guide_.is_fluid[steps_[step].pool]; }
  double Urgency(int job) const;
  double Stride() const;
  double WeightInMean() const;
  void AddLinks(int job);
  void DeriveLink(const LeastStep& step);
  void Run(const LeastStep& step, double start, double end, double times);
  void AdjustPrice(const LeastStep& step);

  const JobsAlone& alone_;
  const Guide& guide_;
  Multipliers prices_;
  Multipliers mean_;
  std::vector<StepState> steps_;
  std::vector<LinkState> links_;
  std::vector<PoolState> rents_;
  int rounds_ = 0;
};

}  // namespace fabsched
