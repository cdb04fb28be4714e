#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "core/special/line_plan.h"

namespace fabsched::special {

// Temperatures are in units of what one batch adds to the makespan.
struct Cooling {
  double start_temperature;
  double end_temperature;
  int64_t moves;
};

// The course of a resumable anneal: its moves, slices and temperature. Work is measured in effort,
// which is roughly nanoseconds but counted, so the course depends on the arguments alone unless it
// is hurried. One thread at a time.
class Anneal {
 public:
  explicit Anneal(const Cooling& cooling) : cooling_(cooling), moves_left_(cooling.moves) {}
  virtual ~Anneal() = default;

  // Works for about a millisecond, and returns the number of moves tried. It skips moves evenly if
  // it must, to get `least_progress` of the way through.
  int64_t Continue(double least_progress = 0);

  bool done() const { return moves_left_ <= 0; }

  // From 0 to 1.
  double progress() const {
    return done() ? 1 : 1 - static_cast<double>(moves_left_) / static_cast<double>(cooling_.moves);
  }

 protected:
  // Tries some tens of microseconds' worth of moves at one temperature, and returns their effort.
  virtual int64_t RunRound() = 0;

  // Claims `count` moves, or as many as are left.
  int TakeMoves(int count) {
    const auto taken = static_cast<int>(std::min<int64_t>(count, moves_left_));
    moves_left_ -= taken;
    return taken;
  }

  // Falls geometrically, to `end_scale` times the end temperature.
  double Temperature(double end_scale = 1) const {
    const double ratio = end_scale * cooling_.end_temperature / cooling_.start_temperature;
    return cooling_.start_temperature * std::pow(ratio, progress());
  }

 private:
  const Cooling cooling_;
  int64_t moves_left_;
};

// An anneal that makes moves on their price alone, so a move costs the same at any size. It never
// knows its makespan, and its result needs an exact anneal to finish it. There must be free jobs.
class RoughAnneal : public Anneal {
 public:
  using Anneal::Anneal;

  virtual LinePlan Result() const = 0;
};

}  // namespace fabsched::special
