#include "core/bound/instant/wear_load.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <vector>

#include "core/bound/rounding.h"

namespace fabsched {
namespace {

constexpr int kMostBands = 10;

// A run is a machine's batches between two cleanings, and has each r at most once. A band is a
// range of r, and wears as at its first. Each place in a band has a price.
class WearPrices {
 public:
  WearPrices(const JobsAlone& alone, const Pool& pool)
      : instance_(alone.instance()), least_wear_(alone.stage(pool.stage).least_wear()) {
    for (const LeastStep& step : pool.steps) {
      steps_.push_back({&step, Extra(step, 1)});
      volume_ += step.share;
    }
    std::ranges::stable_sort(steps_, std::greater(), &Ranked::severity);
  }

  double volume() const { return volume_; }

  // Multipliers for runs of `length` batches, with the steps that wear most at their beginnings:
  // the step on the edge of two bands does as well in either. Returns the price of a whole run.
  double SetForRuns(int length) {
    const int band_count = std::min(length, kMostBands);
    bands_.assign(band_count + 1, {});
    for (int band = 0; band <= band_count; ++band) bands_[band].first = length * band / band_count;
    auto step = steps_.rbegin();
    double volume_after = step->step->share;
    double run_price = 0;
    for (int band = band_count - 1; band >= 0; --band) {
      const int first = bands_[band].first;
      const int next = bands_[band + 1].first;
      while (volume_after < volume_ * (length - next) / length && step + 1 != steps_.rend()) {
        volume_after += (++step)->step->share;
      }
      bands_[band].price =
          bands_[band + 1].price + Extra(*step->step, next) - Extra(*step->step, first);
      run_price += (next - first) * bands_[band].price;
    }
    return run_price;
  }

  // Makes every price a share of itself, and then adds the same to each.
  void Rescale(double factor, double surcharge) {
    for (Band& band : bands_) band.price = band.price * factor + surcharge;
  }

  // Each step's share of a batch in its cheapest band that begins before `end`.
  double Charge(double end) const {
    double charge = 0;
    for (const Ranked& ranked : steps_) {
      double cheapest = bands_[0].price;
      for (int band = 1; band < std::ssize(bands_) && bands_[band].first < end; ++band) {
        const double extra = Extra(*ranked.step, bands_[band].first);
        if (extra >= cheapest) break;
        cheapest = std::min(cheapest, extra + bands_[band].price);
      }
      charge += ranked.step->share * cheapest;
    }
    return charge;
  }

 private:
  struct Ranked {
    const LeastStep* step;
    double severity;
  };
  struct Band {
    int first = 0;  // Counted from the least r. The last band has no end.
    double price = 0;
  };

  double Extra(const LeastStep& step, int place) const {
    return step.time * Wear(least_wear_ + place, instance_.steps[step.index].rate) - step.work;
  }

  const Instance& instance_;
  const int least_wear_;
  std::vector<Ranked> steps_;
  double volume_ = 0;
  std::vector<Band> bands_;
};

}  // namespace

double WearLoad(const JobsAlone& alone, const Pool& pool, double cleaning_work) {
  const Instance& instance = alone.instance();
  const std::optional<Cleaning>& cleaning = instance.stages[pool.stage].cleaning;
  const auto wears = [&](const LeastStep& step) { return instance.steps[step.index].rate > 0; };
  if (!cleaning && std::ranges::none_of(pool.steps, wears)) return 0;

  WearPrices prices(alone, pool);
  const auto machines = static_cast<double>(pool.machines.size());
  const double longest = cleaning && cleaning->max_batches > 0 ? cleaning->max_batches : kNever;
  const int needed = static_cast<int>(std::min(longest, std::ceil(prices.volume() / machines)));

  // No run may be priced above a cleaning, which would buy another.
  int length = cleaning ? 1 : needed;
  double run_price = prices.SetForRuns(length);
  while (length < needed && run_price < cleaning_work) {
    length = std::min(needed, length + 1 + length / kMostBands);
    run_price = prices.SetForRuns(length);
  }
  if (cleaning && run_price > cleaning_work) {
    prices.Rescale(cleaning_work / run_price, 0);
    run_price = cleaning_work;
  } else if (length == longest) {
    prices.Rescale(1, (cleaning_work - run_price) / length);
    run_price = cleaning_work;
  }
  return std::max(0.0, (1 - kRoundingMargin) * prices.Charge(longest) - machines * run_price);
}

}  // namespace fabsched
