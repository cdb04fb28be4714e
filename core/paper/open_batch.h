#pragma once

#include <algorithm>
#include <cmath>

#include "core/special/plain_instance.h"

namespace fabsched {

// The three dimensions of a job's volume.
struct Extent {
  double time = 0;
  double rate = 0;
  int size = 0;

  bool operator==(const Extent&) const = default;
};

// A batch that Heuristic 1 is filling, and its rule for admitting a job (Eq. 3.2 and 3.3).
class OpenBatch {
 public:
  OpenBatch(int capacity, int position)
      : capacity_(capacity),
        position_(position),
        log_position_(std::log(position)),
        room_(capacity) {}

  bool full() const { return room_ == 0; }

  // Whether the job fits, and fills at least as much volume as the batch grows by.
  bool Admits(const Extent& job) const { return MayAdmit(job, job); }

  // False only if no job between `least` and `most`, in all three dimensions, is admitted.
  bool MayAdmit(const Extent& least, const Extent& most) const {
    if (least.size > room_) return false;
    if (least.time <= time_ && least.rate <= rate_) return true;
    const double time = std::max(time_, least.time);
    const double rate = std::max(rate_, least.rate);
    const int size = std::min(most.size, room_);
    if (GrowsFarTooMuch(time, rate, size)) return false;
    const double growth = time * Wear(position_, rate) - time_ * Wear(position_, rate_);
    return capacity_ * growth <= size * most.time * Wear(position_, most.rate);
  }

  void Add(const Extent& job) {
    time_ = std::max(time_, job.time);
    rate_ = std::max(rate_, job.rate);
    room_ -= job.size;
  }

 private:
  // Refuses most jobs without a call of pow. No job can pay for stretching the batch by more than
  // capacity / (capacity - size), and x^d is at least 1 + d ln x.
  bool GrowsFarTooMuch(double time, double rate, int size) const {
    constexpr double kRoundingMargin = 1 + 1e-12;
    const double stretched = time * (1 + (rate - rate_) * log_position_);
    return (capacity_ - size) * stretched > capacity_ * time_ * kRoundingMargin;
  }

  int capacity_;
  int position_;
  double log_position_;
  int room_;
  double time_ = 0;
  double rate_ = 0;
};

}  // namespace fabsched
