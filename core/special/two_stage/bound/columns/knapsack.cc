#include "core/special/two_stage/bound/columns/knapsack.h"

#include <algorithm>
#include <iterator>

namespace fabsched::special::two_stage {
namespace {

// Splits the copies that can fit into lots of 1, 2, 4, ..., from which any count can be made.
template <typename Visitor>
void VisitLots(const Knapsack::Item& item, int capacity, Visitor visit) {
  int left = item.count;
  for (int lot = item.size == 0 ? left : 1; left > 0; lot *= 2) {
    lot = std::min(lot, left);
    if (lot * item.size > capacity) return;
    visit(lot);
    left -= lot;
  }
}

}  // namespace

int64_t Knapsack::Add(const Item& item) {
  const int capacity = static_cast<int>(best_.size()) - 1;
  int64_t work = 5;
  VisitLots(item, capacity, [&](int lot) {
    const int size = lot * item.size;
    const double value = lot * item.value;
    for (int room = capacity; room >= size; --room) {
      best_[room] = std::max(best_[room], best_[room - size] + value);
    }
    work += capacity - size + 5;
  });
  return work;
}

std::vector<int> Knapsack::Pack(std::span<const Item> items, int capacity) {
  struct Lot {
    int item;
    int count;
  };
  std::vector<Lot> lots;
  for (int item = 0; item < std::ssize(items); ++item) {
    VisitLots(items[item], capacity, [&](int count) { lots.push_back({item, count}); });
  }
  const size_t width = capacity + 1;
  std::vector<double> best(width);
  std::vector<uint8_t> taken(lots.size() * width);
  for (size_t lot = 0; lot < lots.size(); ++lot) {
    const int size = lots[lot].count * items[lots[lot].item].size;
    const double value = lots[lot].count * items[lots[lot].item].value;
    for (int room = capacity; room >= size; --room) {
      const double with_lot = best[room - size] + value;
      taken[lot * width + room] = with_lot > best[room] ? 1 : 0;
      best[room] = std::max(best[room], with_lot);
    }
  }
  std::vector<int> counts(items.size());
  for (size_t lot = lots.size(); lot-- > 0;) {
    if (taken[lot * width + capacity] == 0) continue;
    counts[lots[lot].item] += lots[lot].count;
    capacity -= lots[lot].count * items[lots[lot].item].size;
  }
  return counts;
}

}  // namespace fabsched::special::two_stage
