#include "core/bound/lagrangian/profit_table.h"

#include <algorithm>
#include <functional>

namespace fabsched {
namespace {

constexpr int kWorkPerCandidate = 6;
constexpr int kWorkToSort = 30;  // For each candidate.

}  // namespace

ProfitTable::ProfitTable(const JobsAlone& alone, const std::vector<BatchKind>& kinds, TimeGrid grid)
    : alone_(alone), kinds_(kinds), grid_(grid), profits_(kinds.size()) {}

void ProfitTable::Reset(std::span<const double> prices) {
  prices_ = prices;
  for (std::vector<double>& profits : profits_) profits.clear();
  kind_ = arrived_ = 0;
  candidates_.clear();
}

bool ProfitTable::Fill(int64_t limit, int64_t& work) {
  while (kind_ < std::ssize(kinds_) && work < limit) {
    if (FillTick(kinds_[kind_], profits_[kind_], work)) continue;
    ++kind_;
    arrived_ = 0;
    candidates_.clear();
  }
  return kind_ == std::ssize(kinds_);
}

double ProfitTable::Density(const BatchKind::Member& member, int tick) const {
  const double end = std::max(tick * grid_.tick, member.head) + member.lead_time;
  return (prices_[member.step] - alone_.DelayCost(member.job, end) / member.visits) / member.size;
}

// Returns whether the kind has more ticks to fill.
bool ProfitTable::FillTick(const BatchKind& kind, std::vector<double>& profits, int64_t& work) {
  const int member_count = static_cast<int>(kind.members.size());
  if (candidates_.empty()) {
    for (; arrived_ < member_count && prices_[kind.members[arrived_].step] == 0; ++work) ++arrived_;
    if (arrived_ == member_count) return false;
    const int first = grid_.Ticks(kind.members[arrived_].head);
    work += (first - std::ssize(profits)) / 4;
    profits.resize(first);
  }
  const int tick = static_cast<int>(profits.size());
  if (tick == grid_.size) return false;
  for (; arrived_ < member_count && grid_.Ticks(kind.members[arrived_].head) <= tick; ++arrived_) {
    candidates_.push_back({arrived_, kind.members[arrived_].size, 0});
  }
  work += 15 + kWorkPerCandidate * std::ssize(candidates_);

  for (Candidate& candidate : candidates_) {
    candidate.density = Density(kind.members[candidate.index], tick);
  }
  // Costs only rise, so a step that has ceased to gain is gone for good.
  std::erase_if(candidates_, [](const Candidate& candidate) { return candidate.density <= 0; });
  SortCandidates(work);
  profits.push_back(FillWithParts(candidates_, kind.capacity));
  return true;
}

// The order changes little from one tick to the next, which suits an insertion sort.
void ProfitTable::SortCandidates(int64_t& work) {
  const int count = static_cast<int>(candidates_.size());
  int moves = 0;
  for (int next = 1; next < count; ++next) {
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

void ProfitTable::Cover(TimedKind batch, std::span<double> cover, int64_t& work) {
  const auto [kind, tick] = batch;
  candidates_.clear();
  const double next_tick = (tick + 1) * grid_.tick;
  for (const BatchKind::Member& member : kinds_[kind].members) {
    if (member.head >= next_tick) break;
    work += kWorkPerCandidate;
    const double density = Density(member, tick);
    if (density > 0) candidates_.push_back({member.step, member.size, density});
  }
  work += kWorkToSort * std::ssize(candidates_);
  std::ranges::sort(candidates_, std::greater(), &Candidate::density);
  FillWithParts(candidates_, kinds_[kind].capacity,
                [&](int step, double part) { cover[step] += part; });
}

}  // namespace fabsched
