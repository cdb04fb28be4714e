#include "core/special/two_stage/bound/columns/gradient_master.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <limits>
#include <utility>

namespace fabsched::special::two_stage {
namespace {

constexpr int kIterationsPerSolve = 30;

constexpr double kLeastColumnsPerRow = 10;

// The pace grows as the columns come that hold the prices back. The more rows there are, the more
// solves that takes.
constexpr double kLastPricePace = 1.5;

double PaceGrowth(size_t rows) { return 1 + std::clamp(30 / static_cast<double>(rows), 0.02, 0.1); }

}  // namespace

GradientMaster::GradientMaster(std::span<const Row> rows, const Prices& start, double price_pace)
    : rows_(rows), activity_(rows.size()), next_prices_(rows.size()), price_pace_(price_pace) {
  for (const double price : start) prices_.push_back({price});
}

void GradientMaster::AddColumn(const Entries& entries, double cost, double guess) {
  entries_.insert(entries_.end(), entries.begin(), entries.end());
  columns_.push_back({static_cast<int>(entries_.size()), cost, {guess}});
}

void GradientMaster::RemoveColumns(std::span<const int> rising_columns) {
  const std::vector<Held> columns = std::exchange(columns_, {});
  const Entries entries = std::exchange(entries_, {});
  int begin = 0;
  for (int index = 0; index < std::ssize(columns); ++index) {
    const Held& column = columns[index];
    if (!std::ranges::binary_search(rising_columns, index)) {
      entries_.insert(entries_.end(), entries.begin() + begin, entries.begin() + column.end);
      columns_.push_back({static_cast<int>(entries_.size()), column.cost, column.value});
    }
    begin = column.end;
  }
}

// The steps are Pock and Chambolle's, after scaling each row to a mean entry of 1.
void GradientMaster::Restart() {
  std::vector<double> sums(rows_.size());
  std::vector<double> counts(rows_.size());
  for (const Entry& entry : std::span(entries_).subspan(columns_[0].end)) {
    sums[entry.row] += std::abs(entry.value);
    ++counts[entry.row];
  }
  std::vector<double> scales(rows_.size());
  for (size_t row = 0; row < rows_.size(); ++row) {
    scales[row] = sums[row] > 0 ? counts[row] / sums[row] : 1;
    prices_[row].step =
        price_pace_ * scales[row] * scales[row] / std::max(kLeastColumnsPerRow, counts[row]);
    prices_[row].Restart();
  }
  int index = 0;
  for (Held& column : columns_) {
    double sum = 0;
    for (; index < column.end; ++index) {
      sum += std::abs(entries_[index].value) * scales[entries_[index].row];
    }
    column.value.step = 1 / (price_pace_ * sum);
    column.value.Restart();
  }
}

void GradientMaster::Iterate() {
  const double anchor_share = 1.0 / (++iterations_ + 1);
  std::ranges::fill(activity_, 0);
  auto begin = entries_.begin() + columns_[0].end;
  for (Held& column : std::span(columns_).subspan(1)) {
    const std::span<const Entry> entries(begin, entries_.begin() + column.end);
    begin += std::ssize(entries);
    double cost = column.cost;
    for (const Entry& entry : entries) cost += entry.value * prices_[entry.row].point;
    Variable& value = column.value;
    const double reflection =
        value.Accept(std::max(0.0, value.point - value.step * cost), anchor_share);
    if (reflection == 0) continue;
    for (const Entry& entry : entries) activity_[entry.row] += entry.value * reflection;
  }
  for (size_t row = 0; row < rows_.size(); ++row) {
    next_prices_[row] =
        prices_[row].point + prices_[row].step * (activity_[row] - rows_[row].limit);
  }
  SolveForMakespan();
  for (size_t row = 0; row < rows_.size(); ++row) {
    const double next = next_prices_[row];
    prices_[row].Accept(rows_[row].is_equation ? next : std::max(0.0, next), anchor_share);
  }
}

// Gradient steps on the makespan would swing slowly and widely. Instead it takes the value at which
// the next prices of its rows pay for it exactly, found by Newton's method from below.
void GradientMaster::SolveForMakespan() {
  const auto entries = std::span(entries_).first(columns_[0].end);
  double makespan = std::numeric_limits<double>::lowest();
  for (size_t round = 0; round < entries.size(); ++round) {
    double excess = -columns_[0].cost;
    double slope = 0;
    for (const auto [row, value] : entries) {
      if (next_prices_[row] + prices_[row].step * value * makespan <= 0) continue;
      excess -= value * next_prices_[row];
      slope += value * value * prices_[row].step;
    }
    if (slope == 0 || excess / slope <= makespan) break;
    makespan = excess / slope;
  }
  columns_[0].value.result = makespan;
  for (const auto [row, value] : entries) next_prices_[row] += prices_[row].step * value * makespan;
}

Master::State GradientMaster::Solve(int64_t& budget) {
  const int64_t iteration_work = 2 * std::ssize(entries_) + 5 * std::ssize(rows_);
  if (iterations_ == 0) {
    Restart();
    budget -= 3 * iteration_work;
  }
  do {
    Iterate();
    budget -= iteration_work;
  } while (budget > 0 && iterations_ < kIterationsPerSolve);
  if (iterations_ < kIterationsPerSolve) return State::kUnfinished;
  iterations_ = 0;
  price_pace_ = std::min(price_pace_ * PaceGrowth(rows_.size()), kLastPricePace);
  return State::kSolved;
}

Prices GradientMaster::prices() const {
  Prices prices(prices_.size());
  std::ranges::transform(prices_, prices.begin(), &Variable::result);
  return prices;
}

}  // namespace fabsched::special::two_stage
