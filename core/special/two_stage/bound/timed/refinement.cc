#include "core/special/two_stage/bound/timed/refinement.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "core/special/plain_timing.h"
#include "core/special/two_stage/bound/timed/time_indexed_relaxation.h"

namespace fabsched::special::two_stage {
namespace {

// A node is a level at a point of the grid. The steps that a program takes grow with its nodes.
constexpr int kFirstNodes = 700;
constexpr int kMostNodes = 3000;

constexpr int kLeastCells = 4;
constexpr int kFirstCells = 20;
constexpr int kMostCells = 70;

constexpr double kWidestRatio = 2;  // Of the makespan to the bound. The grid must reach both.

}  // namespace

void Refinement::Observe(const LinePlan& plan) {
  if (generation_) generation_->Observe(plan);
}

void Refinement::Step(int64_t work, const ColumnGeneration& pooled, const LinePlan& plan,
                      double known_bound) {
  if (generation_ && !generation_->done()) {
    generation_->Step(work);
  } else {
    done_ = !StartNext(generation_ ? *generation_ : pooled, plan, known_bound);
  }
}

bool Refinement::StartNext(const ColumnGeneration& coarser, const LinePlan& plan,
                           double known_bound) {
  const Relaxation& program = coarser.relaxation();
  const PlainInstance& instance = program.instance();
  ColumnGeneration::Solution solution = coarser.solution().value_or(ColumnGeneration::Solution());
  if (solution.prices.empty() || solution.batches.empty()) return false;

  const int levels = TimeIndexedRelaxation::LevelCount(instance, plan);
  cells_ = cells_ == 0 ? std::min(kFirstCells, kFirstNodes / levels) : cells_ * 3 / 2;
  if (cells_ < kLeastCells || cells_ > std::min(kMostCells, kMostNodes / levels) ||
      Makespan(instance, plan) > kWidestRatio * known_bound) {
    return false;
  }
  auto finer =
      std::make_unique<TimeIndexedRelaxation>(instance, program.types(), known_bound, plan, cells_);
  Prices prices = finer->PricesLike(program, solution.prices);
  generation_.emplace(std::move(finer), std::move(prices), plan, std::move(solution.batches));
  return true;
}

}  // namespace fabsched::special::two_stage
