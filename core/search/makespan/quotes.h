#pragma once

#include <vector>

#include "core/search/makespan/sketch.h"

namespace fabsched {

// What a batch's places cost, lane by lane. Amounts are in the search space's sketch unit. The
// release lane stands for the start at stage 1, which a late job would put off.
struct PlaceQuote {
  // The durations and the start that a batch with this sketch would have there.
  Sketch Spending(Sketch sketch) const {
    return Max(sketch * Exp2(sketch[kRateLane] * log2_position), least);
  }

  Sketch price = {};
  Sketch log2_position = {};
  Sketch spent = {};  // By the batch that is there now.
  Sketch least = {};  // In the release lane, when the machine is free.
};

// A quote for every batch. Pricing a move against it takes a few nanoseconds.
struct Quotes {
  // By lane, how much more a batch with this sketch would spend in the batch's places.
  Sketch Growth(int batch, Sketch sketch) const {
    return by_batch[batch].Spending(sketch) - by_batch[batch].spent;
  }

  Sketch Cost(int batch, Sketch growth) const {
    return growth * (by_batch[batch].price + surcharge * Max(growth, Sketch{}));
  }

  // By lane, the cost of giving the batch's places to a batch with this sketch.
  Sketch Change(int batch, Sketch sketch) const { return Cost(batch, Growth(batch, sketch)); }

  std::vector<PlaceQuote> by_batch;
  // Prices hold for small changes. An operation that grows a lot becomes critical, whatever it was
  // before, so its price rises by this much for each unit of growth.
  Sketch surcharge = {};
};

}  // namespace fabsched
