#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <memory>

#include "core/special/job_model.h"
#include "core/special/line_plan.h"

namespace fabsched::special {

// Each anneal has its own unit for these.
struct Temperatures {
  double start;
  double end;
};

// A part of an anneal's way from hot, at 0, to cold, at 1.
struct Leg {
  double from = 0;
  double to = 1;
  int64_t moves = 0;
  const JobModel* model = nullptr;  // Proposes some of the moves, if there is one.
};

// A resumable anneal of a fast path. Work is measured in effort, which is roughly nanoseconds but
// counted, so its course depends on the arguments alone. One thread at a time.
//
// A rough anneal makes moves on their price alone, so a move costs the same at any size. It never
// knows its makespan, so it has no value, and another anneal must finish its result.
class Anneal {
 public:
  explicit Anneal(Temperatures temperatures) : temperatures_(temperatures) {}
  virtual ~Anneal() = default;

  // Goes along the leg for about a millisecond, and returns the number of moves tried.
  int64_t Continue(const Leg& leg);

  // The best schedule so far by its own measure of the makespan, which is `best_value`.
  virtual LinePlan Result() const = 0;
  virtual double best_value() const { return kNever; }
  bool is_best_by_model() const { return is_best_by_model_; }

  // That measure's recent mean, which says more of a hot anneal than its latest or its least.
  double energy() const { return energy_; }

  // A copy that goes its own way from here. Null for a rough anneal.
  virtual std::unique_ptr<Anneal> Fork(uint64_t /*seed*/) const { return nullptr; }

 protected:
  // Tries some tens of microseconds' worth of moves at one temperature, and returns their effort.
  virtual int64_t RunRound() = 0;
  virtual double value() const { return kNever; }

  const JobModel* model() const { return leg_.model; }
  void CreditBest(bool by_model) { is_best_by_model_ = by_model; }

  // Claims `count` of the leg's moves, or as many as are left.
  int TakeMoves(int count) {
    const auto taken = static_cast<int>(std::min<int64_t>(count, moves_left_));
    moves_left_ -= taken;
    return taken;
  }
  bool has_moves() const { return moves_left_ > 0; }

  double progress() const {
    return std::lerp(leg_.to, leg_.from,
                     static_cast<double>(moves_left_) / static_cast<double>(leg_.moves));
  }

  // Falls geometrically, to `end_scale` times the end temperature.
  double Temperature(double end_scale = 1) const {
    const double ratio = end_scale * temperatures_.end / temperatures_.start;
    return temperatures_.start * std::pow(ratio, progress());
  }

 private:
  Temperatures temperatures_;
  Leg leg_;
  int64_t moves_left_ = 0;
  double energy_ = kNever;
  bool is_best_by_model_ = false;
};

}  // namespace fabsched::special
