#include "client/study/statistics.h"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <boost/math/statistics/univariate_statistics.hpp>
#include <cmath>

namespace fabsched::client::study {
namespace {

constexpr double kSignificanceLevel = 0.05;

double VarianceOfMean(std::span<const double> sample) {
  return boost::math::statistics::sample_variance(sample.begin(), sample.end()) /
         static_cast<double>(sample.size());
}

double WelchProbability(std::span<const double> first, std::span<const double> second) {
  const double first_variance = VarianceOfMean(first);
  const double variance = first_variance + VarianceOfMean(second);
  if (variance == 0) return 0;
  const double share = first_variance / variance;
  const double freedom = 1 / (share * share / static_cast<double>(first.size() - 1) +
                              (1 - share) * (1 - share) / static_cast<double>(second.size() - 1));
  const double t = std::abs(Mean(first) - Mean(second)) / std::sqrt(variance);
  return 2 * boost::math::cdf(boost::math::students_t(freedom), -t);
}

}  // namespace

double Mean(std::span<const double> sample) {
  return boost::math::statistics::mean(sample.begin(), sample.end());
}

bool NearlyEqual(double a, double b) {
  return std::abs(a - b) <= 1e-11 * std::max(std::abs(a), std::abs(b));
}

double PercentAbove(double value, double reference) {
  return NearlyEqual(value, reference) ? 0 : 100 * (value - reference) / reference;
}

TTest CompareMeans(std::span<const double> first, std::span<const double> second) {
  if (NearlyEqual(Mean(first), Mean(second))) return {};
  const double p = WelchProbability(first, second);
  if (p >= kSignificanceLevel) return {.p = p};
  return {.p = p, .h = Mean(first) < Mean(second) ? 1 : -1};
}

}  // namespace fabsched::client::study
