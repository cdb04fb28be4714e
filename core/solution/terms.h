// What a solution is judged by.
#pragma once

#include <vector>

#include "core/model/instance.h"
#include "core/model/measures.h"

namespace fabsched {

// Sums, of which each batch holds its share.
struct Terms {
  // Of a job that ends then.
  static Terms OfEnd(const Instance& instance, const Route& route, double end) {
    const JobTerms own = JobTerms::Of(instance, route, end);
    Terms terms = {.cost = own.Cost(instance.objective), .flow_time = own.flow_time};
    if (own.overrun > 0) terms += OfMiss(instance, route, own.overrun);
    return terms;
  }

  // Of a job that misses a limit by `amount`, which is above 0.
  static Terms OfMiss(const Instance& instance, const Route& route, double amount) {
    if (!instance.PricesLimits()) return {.overrun = amount};
    return {.cost = CostOfMiss(instance.objective, route.weight, amount)};
  }

  Terms& operator+=(const Terms& other) {
    overrun += other.overrun;
    cost += other.cost;
    flow_time += other.flow_time;
    load += other.load;
    stress += other.stress;
    return *this;
  }
  Terms operator-(const Terms& other) const {
    return {overrun - other.overrun, cost - other.cost, flow_time - other.flow_time,
            load - other.load, stress - other.stress};
  }

  double overrun = 0;  // As in a Score.
  double cost = 0;     // Without the makespan, which is no sum.
  double flow_time = 0;
  double load = 0;  // The machines' mean busy time. It shows gains that a makespan has yet to show.
  double stress = 0;  // Overrun that counts again, since its job is stressed.
};

// Weighs the terms into one number.
struct Prices {
  double Of(const Terms& terms) const {
    return overrun * (terms.overrun + terms.stress) + cost * terms.cost +
           flow_time * terms.flow_time + load * terms.load;
  }

  double overrun = 0;
  double cost = 1;
  double flow_time = 0;
  double load = 0;
};

// By stage: what a unit of one machine's time adds to the load. The busiest stage counts most.
std::vector<double> LoadShares(const Instance& instance);

}  // namespace fabsched
