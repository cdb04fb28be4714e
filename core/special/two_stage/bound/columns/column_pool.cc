#include "core/special/two_stage/bound/columns/column_pool.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

namespace fabsched::special::two_stage {
namespace {

// Clp asserts on extreme numbers, so it never sees one.
constexpr double kLeastEntry = 1e-8;
constexpr double kMostEntry = 1e3;

constexpr double kMostPrice = 1e15;  // A job's price is near 1.
constexpr double kBreachCost = 10;   // In makespans, for each unit by which a row is broken.

Entries Tamed(Entries entries) {
  std::erase_if(entries, [](const Entry& entry) { return std::abs(entry.value) < kLeastEntry; });
  for (Entry& entry : entries) entry.value = std::clamp(entry.value, -kMostEntry, kMostEntry);
  return entries;
}

}  // namespace

ColumnPool::ColumnPool(const Relaxation& relaxation, Prices start, double price_pace)
    : relaxation_(relaxation),
      master_(&gradient_.emplace(relaxation.rows(), start, price_pace)),
      prices_(std::move(start)) {
  AddStandingColumns();
}

void ColumnPool::AddStandingColumns() {
  const auto add = [&](const Entries& entries, double cost, double guess) {
    master_->AddColumn(entries, cost, guess);
    ++first_member_;
  };
  first_member_ = 0;
  add(relaxation_.MakespanEntries(), relaxation_.makespan_cost(), 1);
  for (const auto& [entries, count] : relaxation_.IdleColumns()) add(entries, 0, 0);
  if (!simplex_) return;
  // These keep the program feasible, whatever has been trimmed or fixed.
  for (int row = 0; row < std::ssize(relaxation_.rows()); ++row) {
    add({{row, -1}}, kBreachCost * relaxation_.makespan_cost(), 0);
  }
}

bool ColumnPool::Add(const Column& column, double guess) {
  const auto [place, is_new] = columns_.try_emplace(column);
  if (is_new) {
    place->second = Tamed(relaxation_.EntriesOf(column));
    members_.emplace_back(place);
    master_->AddColumn(place->second, 0, guess);
  }
  return is_new;
}

void ColumnPool::Trim() {
  const size_t kept = relaxation_.rows().size() + 50;
  std::vector<std::pair<double, int>> unused;
  for (int i = 0; i < std::ssize(members_); ++i) {
    if (master_->IsInUse(first_member_ + i)) continue;
    unused.emplace_back(CostOf(members_[i]->second, prices_), i);
  }
  if (unused.size() < kept * 3 / 2) return;
  std::ranges::nth_element(unused, unused.begin() + static_cast<int>(kept));
  std::vector<int> dropped;
  for (const auto& [cost, index] : std::span(unused).subspan(kept)) {
    dropped.push_back(first_member_ + index);
    columns_.erase(std::exchange(members_[index], columns_.end()));
  }
  std::erase(members_, columns_.end());
  std::ranges::sort(dropped);
  master_->RemoveColumns(dropped);
}

void ColumnPool::UseSimplex() {
  master_ = &simplex_.emplace(relaxation_.rows());
  gradient_.reset();
  AddStandingColumns();
  for (const auto member : members_) master_->AddColumn(member->second, 0, 0);
}

void ColumnPool::SetRange(int index, double least, double most) {
  simplex_->SetRange(first_member_ + index, least, most);
}

Master::State ColumnPool::Solve(int64_t& budget) {
  const Master::State state = master_->Solve(budget);
  if (state != Master::State::kSolved) return state;
  // The bound needs modest prices of the right sign, and trusts no solver for them.
  prices_ = master_->prices();
  for (size_t row = 0; row < prices_.size(); ++row) {
    if (std::isnan(prices_[row]) || std::abs(prices_[row]) > kMostPrice)
      return Master::State::kFailed;
    if (!relaxation_.rows()[row].is_equation) prices_[row] = std::max(prices_[row], 0.0);
  }
  relaxation_.Repair(prices_);
  return state;
}

std::vector<ColumnPool::Member> ColumnPool::Members() const {
  std::vector<Member> members;
  members.reserve(members_.size());
  for (int i = 0; i < std::ssize(members_); ++i) {
    members.push_back({i, &members_[i]->first, master_->Value(first_member_ + i)});
  }
  return members;
}

std::vector<TypeList> ColumnPool::BatchesInUse() const {
  std::vector<TypeList> batches;
  for (const Member& member : Members()) {
    if (member.value > 0) batches.push_back(member.column->types);
  }
  return batches;
}

}  // namespace fabsched::special::two_stage
