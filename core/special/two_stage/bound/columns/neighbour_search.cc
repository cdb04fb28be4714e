#include "core/special/two_stage/bound/columns/neighbour_search.h"

#include <algorithm>
#include <iterator>
#include <utility>

namespace fabsched::special::two_stage {
namespace {

constexpr double kLeastGain = 1e-6;  // Of a new column. A job's price is near 1.
constexpr double kWidestStep = 0.4;  // Of a time, rate or release, as a share of it.
constexpr int kMostTrials = 20;

constexpr int kItemWork = 60;
constexpr int kScanWork = 2;
constexpr int kTrialWork = 150;

}  // namespace

NeighbourSearch::NeighbourSearch(const Relaxation& relaxation, const Prices& prices, double horizon,
                                 Random& random)
    : relaxation_(relaxation),
      prices_(prices),
      costs_(relaxation.CostsAt(prices, horizon)),
      random_(random) {
  const JobTypes& types = relaxation.types();
  for (int type = 0; type < types.size(); ++type) {
    items_.push_back({types.types[type].profile, types.types[type].size, type});
  }
  std::ranges::stable_sort(items_, {}, [&](const Item& item) {
    return std::pair(types.types[item.type].family, -prices[item.type] / std::max(item.size, 1));
  });
  work_ = kItemWork * std::ssize(items_);
}

double NeighbourSearch::WorthOf(const TypeList& batch) const {
  double worth = prices_[relaxation_.family_row(relaxation_.types().types[batch[0]].family)];
  for (const int type : batch) worth += prices_[type];
  return worth;
}

// Small steps are the likelier.
Profile NeighbourSearch::Near(Profile profile) {
  const double step = kWidestStep / (1 << random_.Below(4));
  for (double* value : {profile.time.data(), &profile.time[1], &profile.rate, &profile.release}) {
    *value *= 1 + step * (2 * random_.Unit() - 1);
  }
  return profile;
}

// Fills a batch greedily with the family's jobs that are within the limit.
TypeList NeighbourSearch::Refill(int family_index, const Profile& limit) {
  const TypeFamily& family = relaxation_.types().families[family_index];
  TypeList batch;
  int room = family.capacity;
  for (const Item& item : std::span(items_).subspan(family.begin, family.end - family.begin)) {
    work_ += kScanWork;
    const Profile& job = item.profile;
    const double excess = std::max({job.time[0] - limit.time[0], job.time[1] - limit.time[1],
                                    job.rate - limit.rate, job.release - limit.release});
    if (excess > 0 || item.size > room) continue;
    if (prices_[item.type] <= 0) break;
    for (int left = relaxation_.types().types[item.type].count(); left > 0 && item.size <= room;
         --left) {
      batch.push_back(item.type);
      room -= item.size;
    }
    if (room == 0 && item.size > 0) break;
  }
  return batch;
}

std::optional<Column> NeighbourSearch::Improve(TypeList batch, bool refills) {
  const int family = relaxation_.types().types[batch[0]].family;
  Profile profile = relaxation_.ShapeOf(batch).profile;
  std::optional<Column> best;
  double best_gain = kLeastGain;
  // The bigger a batch, the more of them there are near it.
  const int trials = refills ? std::min(kMostTrials, 2 + static_cast<int>(batch.size()) / 4) : 0;
  for (int trial = 0; trial <= trials; ++trial) {
    if (trial > 0) batch = Refill(family, trial == 1 ? profile : Near(profile));
    work_ += kTrialWork;
    if (batch.empty()) continue;
    const Shape shape = relaxation_.ShapeOf(batch);
    const double worth = WorthOf(batch);
    const auto [cost, placement] = costs_->Cheapest(shape, worth - best_gain);
    if (worth - cost <= best_gain) continue;
    best_gain = worth - cost;
    profile = shape.profile;
    std::ranges::sort(batch);
    best = Column{batch, placement};
  }
  return best;
}

}  // namespace fabsched::special::two_stage
