#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "core/model/random.h"
#include "core/special/two_stage/bound/columns/relaxation.h"

namespace fabsched::special::two_stage {

// Heuristic pricing, for the rounds between exact ones. It looks for columns that gain near the
// batches that it is shown, and proves nothing.
class NeighbourSearch {
 public:
  // `prices` and `random` must outlive it.
  NeighbourSearch(const Relaxation& relaxation, const Prices& prices, double horizon,
                  Random& random);

  // The best that it finds of the batch in any placement and, with `refills`, of batches with a
  // profile near its own. Nothing if none gains.
  std::optional<Column> Improve(TypeList batch, bool refills);

  // The work done so far, in units of about a nanosecond.
  int64_t work() const { return work_ + costs_->work(); }

 private:
  struct Item {
    Profile profile;
    int size;
    int type;
  };

  double WorthOf(const TypeList& batch) const;
  Profile Near(Profile profile);
  TypeList Refill(int family, const Profile& limit);

  const Relaxation& relaxation_;
  const Prices& prices_;
  const std::unique_ptr<PlacementCosts> costs_;
  Random& random_;
  std::vector<Item> items_;  // By family, then by falling price for their size.
  int64_t work_ = 0;
};

}  // namespace fabsched::special::two_stage
