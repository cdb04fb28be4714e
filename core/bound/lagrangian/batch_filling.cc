#include "core/bound/lagrangian/batch_filling.h"

#include <array>
#include <ranges>

namespace fabsched {

double WholeFiller::Fill(std::span<const Candidate> candidates, int room, int64_t& work) {
  std::array<double, kMostRoom + 1> best = {};
  std::array<int, kMostRoom + 1> volume_of_size = {};
  rows_.clear();
  for (const Candidate& candidate : candidates) {
    if (candidate.size > room) continue;
    volume_of_size[candidate.size] += candidate.size;
    if (volume_of_size[candidate.size] > room) continue;  // Better ones of its size fill the room.
    Row row = {&candidate, 0};
    for (int used = room; used >= candidate.size; --used) {
      const double profit = best[used - candidate.size] + candidate.profit();
      row.is_taken |= static_cast<uint64_t>(profit > best[used]) << used;
      best[used] = std::max(best[used], profit);
    }
    rows_.push_back(row);
  }
  work += 40 + std::ssize(rows_) * (room + 10);

  const double profit = best[room];
  taken_.clear();
  for (const Row& row : std::views::reverse(rows_)) {
    if ((row.is_taken >> room & 1) == 0) continue;
    taken_.push_back(row.candidate->index);
    room -= row.candidate->size;
  }
  return profit;
}

}  // namespace fabsched
