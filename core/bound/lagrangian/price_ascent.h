#pragma once

#include <span>
#include <vector>

namespace fabsched {

// Climbs a Lagrangian function of the jobs' prices by Barahona and Anbil's volume algorithm: from
// the best prices so far, along a running mean of the subgradients.
class PriceAscent {
 public:
  struct Price {
    double start;
    double ceiling;    // The floor is 0.
    double scale = 1;  // How fast it moves beside the others.
  };

  // `reach` is a guess of how far the function can rise. A rise below `tolerance` is not worth
  // waiting for.
  PriceAscent(std::vector<Price> prices, double reach, double tolerance);

  // Those to evaluate next.
  const std::vector<double>& prices() const { return trial_; }

  // Takes the function's value at prices(), and how many times its solution runs each job.
  void Update(double value, std::span<const double> cover);

  const std::vector<double>& best_prices() const { return best_prices_; }
  double best_value() const { return best_value_; }
  bool converged() const { return converged_; }

 private:
  void Blend(std::span<const double> cover);
  void AdaptStride(bool improved, bool still_rising);
  void Review();
  void Move();

  std::vector<Price> limits_;
  double reach_;
  double tolerance_;
  std::vector<double> trial_;
  std::vector<double> best_prices_;
  std::vector<double> direction_;
  double best_value_ = 0;
  double reviewed_value_ = 0;
  double stride_ = 0.1;  // The share of the reach that a move would gain on a linear function.
  double blend_ = 0.1;   // The most weight that a new subgradient gets in the direction.
  int rounds_ = 0;
  int failures_ = 0;
  int idle_reviews_ = 0;
  bool converged_ = false;
};

}  // namespace fabsched
