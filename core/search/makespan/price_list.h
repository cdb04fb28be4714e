#pragma once

#include <cmath>
#include <numbers>
#include <vector>

#include "core/search/makespan/energy.h"
#include "core/search/makespan/quotes.h"
#include "core/search/makespan/search_space.h"
#include "core/search/makespan/timetable.h"

namespace fabsched {

// Quotes for a timetable. The price of an operation is the slope of the energy in its duration,
// which it gets from the critical paths through it. The energy is convex in the durations, so a
// move costs at least its price, and one that is too dear on paper is turned down without any
// timing.
class PriceList {
 public:
  PriceList(const SearchSpace& space, const Timetable& timetable);

  const Quotes& quotes() const { return quotes_; }

  // Notes an operation's new position or duration.
  void Track(const Timetable& timetable, int stage, int batch) {
    PlaceQuote& quote = quotes_.by_batch[batch];
    quote.log2_position[stage] = static_cast<float>(
        space_.LogPosition(timetable.position(stage, batch)) * std::numbers::log2e);
    quote.spent[stage] = space_.ToSketchUnit(timetable.duration(stage, batch));
  }

  void Reprice(const Timetable& timetable, const EnergyFunction& energy_function, double makespan);

  void set_surcharge(Sketch surcharge) { quotes_.surcharge = surcharge; }

  // The part of the critical paths' length that lies in stage 1, from 0 to 1.
  double FirstStageShare(const Timetable& timetable, const EnergyFunction& energy_function) const;

 private:
  void PriceFirstOfTwoStages(const Timetable& timetable, float load_price);
  void PriceReleases(const Timetable& timetable, float load_price);

  const SearchSpace& space_;
  Quotes quotes_;
  std::vector<float> waiting_weight_;  // By batch: of the machine whose path enters stage 2 there.
};

}  // namespace fabsched
