#pragma once

#include <string>
#include <utility>
#include <vector>

namespace fabsched::bench {

struct Curve {
  explicit Curve(std::string label) : name(std::move(label)) {}

  std::string name;
  std::vector<std::pair<double, double>> points;  // Seconds, and per cent above the best.
};

// An SVG of up to four curves, from 1 ms to 1 s and from 0.1% to 50%, on logarithmic axes.
std::string ConvergencePlot(const std::vector<Curve>& curves);

}  // namespace fabsched::bench
