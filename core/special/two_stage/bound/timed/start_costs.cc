#include "core/special/two_stage/bound/timed/start_costs.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <span>
#include <utility>

namespace fabsched::special::two_stage {
namespace {

constexpr int kCurveWork = 10;
constexpr int kCellWork = 10;
constexpr int kJoinWork = 80;

// At the last point it reads the price of the next row, which always exists, with no weight.
double Interpolate(const double* values, double place) {
  const int cell = static_cast<int>(place);
  return values[cell] + (place - cell) * (values[cell + 1] - values[cell]);
}

}  // namespace

inline double StartCosts::Curve::CostAt(double handover) const {
  const double start = handover - lead;
  return Interpolate(before, start) - Interpolate(after, start + duration);
}

StartCosts::StartCosts(const TimeIndexedRelaxation& relaxation, Prices prices, double horizon)
    : relaxation_(relaxation),
      prices_(std::move(prices)),
      cells_(relaxation.cells()),
      horizon_(std::min<double>(horizon / relaxation.cell_width(), cells_)) {
  for (int stage = 0; stage <= relaxation.last_stage(); ++stage) TabulateFloors(stage);
}

// Between two whole durations the least cost is concave, so a chord of this table is below it.
void StartCosts::TabulateFloors(int stage) {
  const auto& levels = relaxation_.levels(stage);
  for (const auto& level : levels) {
    const double* before = &prices_[level.first_row];
    const double* after = &prices_[levels[level.next].first_row];
    const int first =
        static_cast<int>(std::min(level.earliest / relaxation_.cell_width(), horizon_));
    for (int duration = 0; duration <= cells_ + 1; ++duration) {
      double least = kNever;
      for (int start = first; start <= std::max(first, cells_ - duration); ++start) {
        least = std::min(least, before[start] - after[std::min(start + duration, cells_)]);
      }
      floors_[stage].push_back(least);
    }
    work_ += cells_ * cells_;
  }
}

// Returns the least of their floors.
double StartCosts::ListCurves(const Shape& shape, int stage, double ready) {
  const auto& levels = relaxation_.levels(stage);
  const std::span<const double> wear = relaxation_.WearOf(shape, stage);
  const double per_time = 1 / relaxation_.cell_width();
  const bool is_last = stage == relaxation_.last_stage();
  const double latest_end = is_last ? horizon_ : horizon_ - shape.profile.time[1] * per_time;
  std::vector<Curve>& curves = sides_[stage].curves;
  curves.clear();
  double least = kNever;
  for (int level = 0; level < std::ssize(levels); ++level) {
    const double duration = shape.profile.time[stage] * wear[level] * per_time;
    const double start = std::max(ready, levels[level].earliest) * per_time;
    if (!(start + duration <= latest_end)) continue;
    const double part = duration - static_cast<int>(duration);
    curves.push_back({.level = level,
                      .before = &prices_[levels[level].first_row],
                      .after = &prices_[levels[levels[level].next].first_row],
                      .duration = duration,
                      .lead = is_last ? 0 : duration,
                      .bend = is_last ? 1 - part : part,
                      .first = is_last ? start : start + duration,
                      .last = is_last ? std::max(start, latest_end - duration) : latest_end,
                      .floor = Interpolate(&floors_[stage][level * (cells_ + 2L)], duration)});
    least = std::min(least, curves.back().floor);
  }
  work_ += kCurveWork * std::ssize(levels);
  return least;
}

// A curve is least at a corner: the end of a cell or of its range, or a bend.
void StartCosts::ScanCells(Side& side, double cutoff) {
  std::erase_if(side.curves, [&](const Curve& curve) { return curve.floor >= cutoff; });
  const int count = static_cast<int>(side.curves.size());
  side.least.assign(side.curves.size() * cells_, kNever);
  side.cheapest.assign(cells_, {});
  for (int index = 0; index < count; ++index) {
    const Curve& curve = side.curves[index];
    const int last_cell = std::min(static_cast<int>(curve.last), cells_ - 1);
    Handover edge = {curve.CostAt(curve.first), curve.first, index};
    for (int cell = std::min(static_cast<int>(curve.first), last_cell); cell <= last_cell; ++cell) {
      const double bend = std::clamp(cell + curve.bend, curve.first, curve.last);
      const double end = std::min(cell + 1.0, curve.last);
      const std::array<Handover, 3> corners = {
          edge, {curve.CostAt(bend), bend, index}, {curve.CostAt(end), end, index}};
      edge = corners[2];
      const double least = std::min({corners[0].cost, corners[1].cost, corners[2].cost});
      side.least[cell * count + index] = least;
      if (least < side.cheapest[cell].cost) {
        side.cheapest[cell] = *std::ranges::find(corners, least, &Handover::cost);
      }
      work_ += kCellWork;
    }
  }
}

void StartCosts::Consider(const Handover& first, const Handover& second) {
  if (first.cost + second.cost >= best_cost_) return;
  best_cost_ = first.cost + second.cost;
  best_ = {first, second};
}

// Stage 1 ends and stage 2 starts in the same cell, in that order.
void StartCosts::JoinWithin(int cell) {
  const auto& [first, second] = sides_;
  const int first_count = static_cast<int>(first.curves.size());
  const int second_count = static_cast<int>(second.curves.size());
  for (int one = 0; one < first_count; ++one) {
    const double least = first.least[cell * first_count + one];
    if (least + second.cheapest[cell].cost >= best_cost_) continue;
    for (int other = 0; other < second_count; ++other) {
      if (least + second.least[cell * second_count + other] < best_cost_) {
        JoinWithin(cell, one, other);
      }
    }
  }
}

void StartCosts::JoinWithin(int cell, int first_curve, int second_curve) {
  const Curve& first = sides_[0].curves[first_curve];
  const Curve& second = sides_[1].curves[second_curve];
  std::array<double, 6> corners = {};
  auto* corner = corners.begin();
  for (const Curve* curve : {&first, &second}) {
    for (const double part : {0.0, curve->bend, 1.0}) {
      *corner++ = std::clamp(cell + part, curve->first, curve->last);
    }
  }
  std::ranges::sort(corners);
  Handover arrival;
  for (const double time : corners) {
    if (time >= first.first && time <= first.last) {
      if (const double cost = first.CostAt(time); cost < arrival.cost) {
        arrival = {cost, time, first_curve};
      }
    }
    if (time >= second.first && time <= second.last) {
      Consider(arrival, {second.CostAt(time), time, second_curve});
    }
  }
  work_ += kJoinWork;
}

StartCosts::Choice StartCosts::Cheapest(const Shape& shape, double cutoff) {
  const int last = relaxation_.last_stage();
  const bool has_two = relaxation_.HasTwoStages(shape.steepest);
  const double release = shape.profile.release;
  const double first_floor = has_two ? ListCurves(shape, 0, release) : 0;
  const double last_floor =
      ListCurves(shape, last, release + (has_two ? shape.profile.time[0] : 0));
  if (first_floor + last_floor >= cutoff) return {};
  ScanCells(sides_[last], cutoff - first_floor);
  if (has_two) ScanCells(sides_[0], cutoff - last_floor);

  best_cost_ = cutoff;
  Handover arrival = {.cost = has_two ? kNever : 0};
  for (int cell = 0; cell < cells_; ++cell) {
    Consider(arrival, sides_[last].cheapest[cell]);
    if (has_two && sides_[0].cheapest[cell].cost < arrival.cost) arrival = sides_[0].cheapest[cell];
  }
  for (int cell = 0; has_two && cell < cells_; ++cell) {
    if (sides_[0].cheapest[cell].cost + sides_[1].cheapest[cell].cost < best_cost_)
      JoinWithin(cell);
  }
  work_ += int64_t{kCellWork} * cells_;
  if (best_cost_ >= cutoff) return {};

  Choice choice = {.cost = best_cost_};
  const auto place = [&](int stage, const Handover& handover) {
    const Curve& curve = sides_[stage].curves[handover.curve];
    choice.placement.slot[stage] = curve.level;
    choice.placement.start[stage] = (handover.time - curve.lead) * relaxation_.cell_width();
  };
  if (has_two) place(0, best_[0]);
  place(last, best_[1]);
  return choice;
}

}  // namespace fabsched::special::two_stage
