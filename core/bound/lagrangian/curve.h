#pragma once

#include <algorithm>
#include <array>
#include <utility>

namespace fabsched {

// A function of time that is straight between evenly spaced knots, from 0 to a horizon, and flat
// beyond. It also serves to count events, each shared between the two knots around it.
class Curve {
 public:
  static constexpr int kPieces = 64;

  explicit Curve(double horizon) : pieces_per_time_(kPieces / horizon) {}

  double At(double time) const {
    const auto [knot, part] = Locate(time);
    return values_[knot] + part * (values_[knot + 1] - values_[knot]);
  }

  // Afterwards, Dot(other) is greater by weight * other.At(time).
  void Count(double time, double weight) {
    const auto [knot, part] = Locate(time);
    values_[knot] += (1 - part) * weight;
    values_[knot + 1] += part * weight;
  }

  double Dot(const Curve& other) const {
    double sum = 0;
    for (int knot = 0; knot <= kPieces; ++knot) sum += values_[knot] * other[knot];
    return sum;
  }

  // Becomes own * this + weight * other.
  void Mix(double own, double weight, const Curve& other) {
    for (int knot = 0; knot <= kPieces; ++knot) {
      values_[knot] = own * values_[knot] + weight * other[knot];
    }
  }

  double TimeOf(int knot) const { return knot / pieces_per_time_; }
  int PieceAt(double time) const { return Locate(time).first; }
  bool is_flat() const { return values_.back() == values_.front(); }  // If it never falls.

  double operator[](int knot) const { return values_[knot]; }
  double& operator[](int knot) { return values_[knot]; }

 private:
  std::pair<int, double> Locate(double time) const {
    const double place = std::min(std::max(time * pieces_per_time_, 0.0), double{kPieces});
    const int knot = std::min(static_cast<int>(place), kPieces - 1);
    return {knot, place - knot};
  }

  double pieces_per_time_;
  std::array<double, kPieces + 1> values_ = {};
};

}  // namespace fabsched
