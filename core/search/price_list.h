#pragma once

#include <vector>

#include "core/search/objective.h"
#include "core/search/search_space.h"
#include "core/search/sketch.h"
#include "core/search/timetable.h"

namespace fabsched {

// What a unit of time costs at each operation: the slope of the energy along the critical paths.
// The energy is convex in the durations, so a priced change never overstates the real one, and a
// move that is too dear on paper is turned down without timing anything. Amounts are in the search
// space's sketch unit.
class PriceList {
 public:
  PriceList(const SearchSpace& space, const Timetable& timetable);

  // Notes an operation's new position or duration.
  void Track(const Timetable& timetable, int stage, int batch) {
    Quote& quote = quotes_[batch];
    quote.log2_position[stage] =
        static_cast<float>(space_.LogPosition(timetable.position(stage, batch)) * M_LOG2E);
    quote.spent[stage] = static_cast<float>(timetable.duration(stage, batch) * per_sketch_unit_);
  }

  void Reprice(const Timetable& timetable, const Objective& objective, double makespan);

  // Blends the current prices into a running mean for each place, and quotes that instead. One
  // critical path says little about a long schedule; the mean of many says where time is scarce.
  void QuoteMeanPrices(const Timetable& timetable, float blend);

  // By lane, the cost of giving the batch's places to a batch with this sketch.
  Sketch Change(int batch, Sketch sketch) const {
    const Quote& quote = quotes_[batch];
    return quote.price * (Spending(quote, sketch) - quote.spent);
  }

  // Quotes further changes as if this one had been made.
  void Assume(int batch, Sketch sketch) { quotes_[batch].spent = Spending(quotes_[batch], sketch); }

  Sketch price(int batch) const { return quotes_[batch].price; }

  // The part of the critical paths' length that lies in stage 1, from 0 to 1.
  double FirstStageShare(const Timetable& timetable, const Objective& objective) const;

 private:
  // The release lane holds the start at stage 1, which a late job would put off.
  struct Quote {
    Sketch price = {};
    Sketch log2_position = {};
    Sketch spent = {};
    Sketch least = {};  // In the release lane, when the machine is free.
  };

  static Sketch Spending(const Quote& quote, Sketch sketch) {
    return Max(sketch * Exp2(sketch[kRateLane] * quote.log2_position), quote.least);
  }

  void PriceFirstOfTwoStages(const Timetable& timetable, float load_price);
  void PriceReleases(const Timetable& timetable, float load_price);

  const SearchSpace& space_;
  const double per_sketch_unit_;
  const bool has_releases_;
  std::vector<Quote> quotes_;
  std::vector<float> waiting_weight_;  // By batch: of the machines whose paths start with it.
  std::array<std::vector<std::vector<float>>, kMaxStages> mean_prices_;  // By machine and index.
};

}  // namespace fabsched
