#pragma once

#include <vector>

#include "core/special/two_stage/search/lanes.h"

namespace fabsched::special::two_stage {

// What a batch's places cost, lane by lane. Amounts are in the search space's time unit. The
// release lane stands for the start at stage 1, which a late job would put off.
struct MarginalCost {
  // The durations and the start that a batch with this profile would have there.
  Lanes Spending(Lanes profile) const {
    return Max(profile * Exp2(profile[kRateLane] * log2_position), least);
  }

  Lanes price = {};
  Lanes log2_position = {};
  Lanes spent = {};  // By the batch that is there now.
  Lanes least = {};  // In the release lane, when the machine is free.
};

// One for every batch. Pricing a move against it takes a few nanoseconds.
struct MarginalCosts {
  // By lane, how much more a batch with this profile would spend in the batch's places.
  Lanes Growth(int batch, Lanes profile) const {
    return by_batch[batch].Spending(profile) - by_batch[batch].spent;
  }

  Lanes Cost(int batch, Lanes growth) const {
    return growth * (by_batch[batch].price + surcharge * Max(growth, Lanes{}));
  }

  // By lane, the cost of giving the batch's places to a batch with this profile.
  Lanes Change(int batch, Lanes profile) const { return Cost(batch, Growth(batch, profile)); }

  std::vector<MarginalCost> by_batch;
  // Prices hold for small changes. An operation that grows a lot becomes critical, whatever it was
  // before, so its price rises by this much for each unit of growth.
  Lanes surcharge = {};
};

}  // namespace fabsched::special::two_stage
