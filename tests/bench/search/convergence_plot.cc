#include "tests/bench/search/convergence_plot.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "absl/strings/str_format.h"

namespace fabsched::bench {
namespace {

double PlotX(double seconds) { return 60 + 190 * (3 + std::log10(seconds)); }
double PlotY(double per_cent) { return 310 - 105 * (1 + std::log10(std::max(0.1, per_cent))); }

void AppendLabel(std::string& svg, double x, double y, const char* anchor, const std::string& text,
                 const char* colour = "#444") {
  absl::StrAppendFormat(&svg, "<text x='%.0f' y='%.0f' text-anchor='%s' fill='%s'>%s</text>\n", x,
                        y, anchor, colour, text);
}

}  // namespace

std::string ConvergencePlot(const std::vector<Curve>& curves) {
  constexpr std::array kColours = {"#0072b2", "#e69f00", "#009e73", "#cc79a7"};
  std::string svg =
      "<svg xmlns='http://www.w3.org/2000/svg' width='660' height='360' font-family='sans-serif' "
      "font-size='13'>\n<rect width='660' height='360' fill='white'/>\n";
  for (const double milliseconds : {1, 10, 100, 1000}) {
    const double x = PlotX(milliseconds / 1000);
    absl::StrAppendFormat(&svg, "<path d='M%.0f 30V310' stroke='#ddd'/>\n", x);
    AppendLabel(svg, x, 328, "middle", absl::StrFormat("%g ms", milliseconds));
  }
  for (const double per_cent : {0.1, 0.3, 1.0, 3.0, 10.0, 30.0}) {
    absl::StrAppendFormat(&svg, "<path d='M60 %.0fH630' stroke='#ddd'/>\n", PlotY(per_cent));
    AppendLabel(svg, 54, PlotY(per_cent) + 4, "end", absl::StrFormat("%g%%", per_cent));
  }
  AppendLabel(svg, 60, 18, "start", "Mean makespan above the best found");
  AppendLabel(svg, 345, 350, "middle", "Time into a 1 s call on two threads");
  for (int at = static_cast<int>(curves.size()) - 1; at >= 0; --at) {
    absl::StrAppendFormat(&svg, "<polyline fill='none' stroke-width='2' stroke='%s' points='",
                          kColours.at(at));
    for (const auto& [seconds, per_cent] : curves[at].points) {
      absl::StrAppendFormat(&svg, "%.1f,%.1f ", PlotX(seconds), PlotY(per_cent));
    }
    svg += "'/>\n";
    AppendLabel(svg, 622, 70 + 18 * at, "end", curves[at].name, kColours.at(at));
  }
  return svg + "</svg>\n";
}

}  // namespace fabsched::bench
