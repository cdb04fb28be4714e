#pragma once

#include <span>

namespace fabsched::client::study {

double Mean(std::span<const double> sample);

// Whether two makespans differ by no more than the order of their sums can explain.
bool NearlyEqual(double a, double b);

// How far `value` lies above `reference`, in per cent: RPD (Eq. 5.1) and gap (Eq. 5.2) alike.
double PercentAbove(double value, double reference);

struct TTest {
  double p = 1;
  int h = 0;  // At the 5% level: 1 if the first mean is the lower, -1 if the higher, else 0.
};

// Welch's two-sided test, for samples of two or more. If neither sample varies, p is 1 for equal
// means and 0 for others.
TTest CompareMeans(std::span<const double> first, std::span<const double> second);

}  // namespace fabsched::client::study
