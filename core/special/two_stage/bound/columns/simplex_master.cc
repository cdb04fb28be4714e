#include "core/special/two_stage/bound/columns/simplex_master.h"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "ClpSimplex.hpp"
// Needs the header above.
#include "ClpFactorization.hpp"
#include "CoinError.hpp"

namespace fabsched::special::two_stage {
namespace {

constexpr int kLeastIterations = 15;
constexpr int kMostIterationsPerRow = 200;  // Beyond that, it is taken to be cycling.

// Of ClpModel::status.
constexpr int kClpOptimal = 0;
constexpr int kClpStoppedOnLimit = 3;

}  // namespace

SimplexMaster::SimplexMaster(std::span<const Row> rows)
    : rows_(rows), model_(std::make_unique<ClpSimplex>()) {
  model_->setLogLevel(0);
  model_->scaling(0);
  // A dense factorisation would call BLAS, which may start threads and differ between machines.
  model_->factorization()->setDenseThreshold(0);
  model_->resize(static_cast<int>(rows.size()), 0);
  for (int row = 0; row < std::ssize(rows); ++row) {
    model_->setRowBounds(row, rows[row].is_equation ? rows[row].limit : -COIN_DBL_MAX,
                         rows[row].limit);
  }
}

SimplexMaster::~SimplexMaster() = default;

void SimplexMaster::AddColumn(const Entries& entries, double cost, double /*guess*/) {
  for (const Entry& entry : entries) {
    indexes_.push_back(entry.row);
    values_.push_back(entry.value);
  }
  starts_.push_back(static_cast<int>(indexes_.size()));
  costs_.push_back(cost);
}

void SimplexMaster::Flush() {
  if (costs_.empty()) return;
  model_->addColumns(static_cast<int>(costs_.size()), nullptr, nullptr, costs_.data(),
                     starts_.data(), indexes_.data(), values_.data());
  starts_.resize(1);
  indexes_.clear();
  values_.clear();
  costs_.clear();
}

void SimplexMaster::RemoveColumns(std::span<const int> rising_columns) {
  Flush();
  model_->deleteColumns(static_cast<int>(rising_columns.size()), rising_columns.data());
}

void SimplexMaster::SetRange(int column, double least, double most) {
  model_->setColumnBounds(column, least, most);
}

Master::State SimplexMaster::Solve(int64_t& budget) {
  Flush();
  const int64_t rows = model_->numberRows();
  const int64_t iteration_work = 5000 + 80 * rows + int64_t{3} * model_->getNumElements();
  model_->setMaximumIterations(
      static_cast<int>(std::max<int64_t>(kLeastIterations, budget / iteration_work)));
  try {
    model_->primal();
  } catch (const CoinError&) {
    return State::kFailed;
  }
  budget -= 80'000 + iteration_work * (model_->numberIterations() + 10);
  iterations_ += model_->numberIterations() + 1;
  if (model_->status() == kClpOptimal) {
    iterations_ = 0;
    return State::kSolved;
  }
  return model_->status() == kClpStoppedOnLimit && iterations_ < kMostIterationsPerRow * rows
             ? State::kUnfinished
             : State::kFailed;
}

Prices SimplexMaster::prices() const {
  Prices prices(rows_.size());
  for (size_t row = 0; row < rows_.size(); ++row) prices[row] = -model_->dualRowSolution()[row];
  return prices;
}

double SimplexMaster::Value(int column) const { return model_->primalColumnSolution()[column]; }

bool SimplexMaster::IsInUse(int column) const {
  return Value(column) > 0 || model_->getColumnStatus(column) == ClpSimplex::basic;
}

}  // namespace fabsched::special::two_stage
