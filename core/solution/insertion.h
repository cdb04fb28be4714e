// Taking steps out of a solution, and putting them back where they do least harm.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/model/random.h"
#include "core/solution/preview.h"
#include "core/solution/solution.h"

namespace fabsched {

// Floats each step of the job on its own, but for those that must stay with their mates.
void RemoveRoute(Solution& solution, int job);

// Each method extends the trial of a settled solution. It leaves that settled if it returns true,
// and otherwise to be undone.
class Inserter {
 public:
  // How hard it looks.
  struct Reach {
    int machines = 8;       // Of those that may run a batch; the rest are passed over at random.
    int places = 3;         // On each, from the first at which the batch could start.
    int trials = 3;         // Of the openings that look best, those that it may time.
    bool compares = false;  // It times all those, and does not stop at the first that settles.
    double noise = 0;       // A price that is added at random to each opening, on average.
    double not_before = 0;  // It looks at no place that ends sooner.
    double time_price = 0;  // Of a unit of a machine's time, which later batches could have had.
  };

  // All must outlive it. Without a preview, it settles every opening that it tries.
  Inserter(Solution& solution, Random& random, Preview* preview = nullptr)
      : solution_(solution), random_(random), preview_(preview) {}

  // Gives a floating batch a place of its own, or has it join another.
  bool Insert(BatchId id, const Patience& patience, const Reach& reach);

  // Inserts the floating steps of the jobs. Those that lead up to a placed step go first, from the
  // last back, since each has to fit its successor; the rest then go in order of time.
  bool InsertRoutes(std::span<const int> jobs, const Patience& patience, const Reach& reach);

 private:
  struct Opening {
    double price;
    BatchId batch;  // The host, or the one to follow.
    bool joins;
  };

  void FindOpenings(BatchId id, const Prices& prices, const Reach& reach);
  void FindOpeningsOn(BatchId head, BatchId id, const Prices& prices, const Reach& reach);
  std::optional<double> PriceOfJoining(BatchId id, BatchId host, const Prices& prices,
                                       const Reach& reach) const;
  double PriceOfRun(BatchId id, double start, double end, const Prices& prices) const;
  double PriceOfPushing(BatchId id, double start, const Prices& prices) const;
  bool Take(BatchId id, const Opening& opening, const Patience& patience);

  Solution& solution_;
  Random& random_;
  Preview* preview_;
  std::vector<Opening> openings_;
  std::vector<int> machines_;
  std::vector<std::pair<double, int>> waiting_;
};

}  // namespace fabsched
