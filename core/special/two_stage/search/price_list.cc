#include "core/special/two_stage/search/price_list.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace fabsched::special::two_stage {

PriceList::PriceList(const SearchSpace& space, const Timetable& timetable)
    : space_(space),
      costs_{.by_batch = std::vector<MarginalCost>(space.most_batches())},
      waiting_weight_(space.most_batches()) {
  for (int stage = 0; stage < timetable.stage_count(); ++stage) {
    for (int machine = 0; machine < timetable.machine_count(stage); ++machine) {
      for (const int batch : timetable.sequence(stage, machine)) Track(timetable, stage, batch);
    }
  }
}

void PriceList::Reprice(const Timetable& timetable, const EnergyFunction& energy_function,
                        double makespan) {
  const int last = timetable.stage_count() - 1;
  const auto load_price = static_cast<float>(energy_function.load_weight(last));
  bool makespan_priced = false;  // Among machines that tie for last, one stands for all.
  for (int machine = 0; machine < timetable.machine_count(last); ++machine) {
    const std::span<const int> batches = timetable.sequence(last, machine);
    if (batches.empty()) continue;
    const auto [end, load, critical_from] = timetable.totals(last, machine);
    const auto weight = static_cast<float>(
        energy_function.EndWeight(machine, end, makespan_priced ? INFINITY : makespan));
    makespan_priced |= end >= makespan;
    for (int index = 0; index < std::ssize(batches); ++index) {
      costs_.by_batch[batches[index]].price[last] =
          load_price + (index >= critical_from ? weight : 0.0F);
    }
    const int first = batches[critical_from];
    const bool waits =
        timetable.ready(last, first) > space_.instance().machines[last][machine].available_time;
    if (last > 0 && waits && first >= space_.instance().started_count()) {
      waiting_weight_[first] = weight;
    }
  }
  const auto first_load_price = static_cast<float>(energy_function.load_weight(0));
  if (last > 0) PriceFirstOfTwoStages(timetable, first_load_price);
  if (space_.has_releases()) PriceReleases(timetable, first_load_price);
}

// Each path runs back from the batch that a stage-2 machine waits for to the last idle time.
void PriceList::PriceFirstOfTwoStages(const Timetable& timetable, float load_price) {
  for (int machine = 0; machine < timetable.machine_count(0); ++machine) {
    const std::span<const int> batches = timetable.sequence(0, machine);
    float weight = 0;
    for (auto index = std::ssize(batches) - 1; index >= 0; --index) {
      const int batch = batches[index];
      weight += std::exchange(waiting_weight_[batch], 0.0F);
      costs_.by_batch[batch].price[0] = load_price + weight;
      if (space_.has_releases() && index > 0 &&
          timetable.ready(0, batch) > timetable.ready(1, batches[index - 1])) {
        weight = 0;
      }
    }
  }
}

void PriceList::PriceReleases(const Timetable& timetable, float load_price) {
  for (int machine = 0; machine < timetable.machine_count(0); ++machine) {
    double free = space_.instance().machines[0][machine].available_time;
    for (const int batch : timetable.sequence(0, machine)) {
      const double start = std::max(free, timetable.ready(0, batch));
      MarginalCost& marginal = costs_.by_batch[batch];
      marginal.least[kReleaseLane] = space_.ToTimeUnit(free);
      marginal.spent[kReleaseLane] = space_.ToTimeUnit(start);
      marginal.price[kReleaseLane] = marginal.price[0] - load_price;
      free = start + timetable.duration(0, batch);
    }
  }
}

double PriceList::FirstStageShare(const Timetable& timetable,
                                  const EnergyFunction& energy_function) const {
  std::array<double, kMaxKeptStages> length = {};
  for (int stage = 0; stage < timetable.stage_count(); ++stage) {
    for (int machine = 0; machine < timetable.machine_count(stage); ++machine) {
      for (const int batch : timetable.sequence(stage, machine)) {
        const double weight =
            costs_.by_batch[batch].price[stage] - energy_function.load_weight(stage);
        length[stage] += std::max(0.0, weight) * timetable.duration(stage, batch);
      }
    }
  }
  return length[0] > 0 ? length[0] / (length[0] + length[1]) : 0;
}

}  // namespace fabsched::special::two_stage
