#include "core/bound/lagrangian/profit_table.h"

#include <algorithm>
#include <functional>

namespace fabsched {
namespace {

// By how many ticks the batches of one row may differ. A safe row counts the shortest of them.
constexpr double kSafeRowTicks = 2;
constexpr double kDitheredRowTicks = 0.5;

constexpr int kWorkPerCandidate = 9;
constexpr int kWorkToSort = 30;  // For each candidate.

}  // namespace

void ProfitTable::Reset(std::span<const Bid> bids, TimeGrid grid) {
  bids_ = bids;
  grid_ = grid;
  const double spread = grid.tick * (grid.is_safe() ? kSafeRowTicks : kDitheredRowTicks);
  int count = 0;
  for (int kind = 0; kind < std::ssize(kinds_); ++kind) {
    double least = -kNever;
    for (int wear = 0; wear < wear_levels_; ++wear) {
      const double time = kinds_[kind].wear_time[wear];
      if (time > least + spread) {
        least = time;
        if (++count > std::ssize(rows_)) rows_.emplace_back();
      }
      Row& row = rows_[count - 1];
      row.kind = kind;
      row.wear_time = grid.is_safe() ? least : (least + time) / 2;
      row.profits.clear();
      row_of_[kind * wear_levels_ + wear] = count - 1;
    }
  }
  kind_ = tick_ = arrived_ = 0;
  candidates_.clear();
}

bool ProfitTable::Fill(int64_t limit, int64_t& work) {
  while (kind_ < std::ssize(kinds_) && work < limit) {
    if (FillTick(kinds_[kind_], work)) continue;
    ++kind_;
    tick_ = arrived_ = 0;
    candidates_.clear();
  }
  return kind_ == std::ssize(kinds_);
}

inline double ProfitTable::StartOf(const BatchKind::Member& member, int tick) const {
  return std::max(tick * grid_.tick, member.head);
}

inline double ProfitTable::GainOfStart(const BatchKind::Member& member, int tick) const {
  const Bid& bid = bids_[member.step];
  const double start = StartOf(member, tick);
  return bid.price - bid.cost.OfStart(start, std::max(start, grid_.LastStartOf(tick)));
}

// Returns whether the kind has more ticks to fill.
bool ProfitTable::FillTick(const BatchKind& kind, int64_t& work) {
  const int member_count = static_cast<int>(kind.members.size());
  if (candidates_.empty()) {
    if (arrived_ == member_count) return false;
    tick_ = grid_.Ticks(kind.members[arrived_].head);
    start_gains_.resize(member_count);
  }
  if (tick_ == grid_.size) return false;
  for (; arrived_ < member_count && grid_.Ticks(kind.members[arrived_].head) <= tick_; ++arrived_) {
    candidates_.push_back({arrived_, kind.members[arrived_].size, 0});
  }
  work += 15 + kWorkPerCandidate * std::ssize(candidates_);
  std::erase_if(candidates_, [&](const Candidate& candidate) {
    const BatchKind::Member& member = kind.members[candidate.index];
    start_gains_[candidate.index] = GainOfStart(member, tick_);
    return bids_[member.step].until <= StartOf(member, tick_);
  });

  for (int index = RowOf(kind_, 0); index <= RowOf(kind_, wear_levels_ - 1); ++index) {
    Row& row = rows_[index];
    for (Candidate& candidate : candidates_) {
      const BatchKind::Member& member = kind.members[candidate.index];
      const double end = StartOf(member, tick_) + member.duration + row.wear_time;
      const double gain = start_gains_[candidate.index] - bids_[member.step].cost.OfEnd(end);
      candidate.density = std::max(0.0, gain) / candidate.size;
    }
    work += 10 + kWorkPerCandidate * std::ssize(candidates_);
    SortCandidates(work);
    const double profit = FillWithParts(candidates_, kind.capacity);
    if (profit == 0) break;  // More wear gains no more.
    if (std::ssize(row.profits) < tick_) row.profits.resize(tick_);
    row.profits.push_back(profit);
  }
  ++tick_;
  return true;
}

// The order changes little from one tick to the next, which suits an insertion sort.
void ProfitTable::SortCandidates(int64_t& work) {
  const int count = static_cast<int>(candidates_.size());
  int moves = 0;
  for (int next = 1; next < count; ++next) {
    if (candidates_[next - 1].density >= candidates_[next].density) continue;
    const Candidate candidate = candidates_[next];
    int place = next;
    for (; place > 0 && candidates_[place - 1].density < candidate.density; --place, ++moves) {
      candidates_[place] = candidates_[place - 1];
    }
    candidates_[place] = candidate;
    if (moves > 16 * count) {
      std::ranges::sort(candidates_, std::greater(), &Candidate::density);
      work += kWorkToSort * count;
      break;
    }
  }
  work += 3 * moves;
}

void ProfitTable::Book(TimedRow batch, std::vector<Booking>& bookings, int64_t& work) {
  const Row& row = rows_[batch.row];
  const BatchKind& kind = kinds_[row.kind];
  const auto end_of = [&](const BatchKind::Member& member) {
    return StartOf(member, batch.tick) + member.duration + row.wear_time;
  };
  candidates_.clear();
  const double next_tick = grid_.FirstTimeOf(batch.tick + 1);
  for (int index = 0; index < std::ssize(kind.members); ++index, ++work) {
    const BatchKind::Member& member = kind.members[index];
    if (member.head >= next_tick) break;
    const Bid& bid = bids_[member.step];
    if (bid.until <= StartOf(member, batch.tick)) continue;
    work += 2 * kWorkPerCandidate;
    const double gain = GainOfStart(member, batch.tick) - bid.cost.OfEnd(end_of(member));
    if (gain > 0) candidates_.push_back({index, member.size, gain / member.size});
  }
  work += kWorkToSort * std::ssize(candidates_);
  std::ranges::sort(candidates_, std::greater(), &Candidate::density);
  FillWithParts(candidates_, kind.capacity, [&](int index, double part) {
    const BatchKind::Member& member = kind.members[index];
    bookings.push_back({member.step, part, StartOf(member, batch.tick), end_of(member)});
  });
}

}  // namespace fabsched
