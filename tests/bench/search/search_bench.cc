// The search's benchmarks. docs/benchmarks.md gives their method and figures.
#include <iostream>
#include <string>
#include <vector>

#include "absl/strings/numbers.h"
#include "tests/bench/search/ablation.h"
#include "tests/bench/search/quality.h"
#include "tests/bench/search/scaling.h"

int main(int argc, char** argv) {
  using Arguments = std::vector<std::string>;
  const Arguments arguments(argv + 1, argv + argc);
  double seconds = 0;
  int seeds = 0;
  if (arguments.size() == 2 && arguments[0] == "quality") {
    fabsched::bench::MeasureQuality(arguments[1]);
  } else if (arguments.size() > 3 && arguments[0] == "ablation" &&
             absl::SimpleAtod(arguments[1], &seconds) && absl::SimpleAtoi(arguments[2], &seeds) &&
             seconds > 0 && seeds > 0) {
    fabsched::bench::MeasureAblation(seconds, seeds, std::span(arguments).subspan(3));
  } else if (arguments == Arguments{"proof"}) {
    fabsched::bench::MeasureProof();
  } else if (arguments == Arguments{"threads"}) {
    fabsched::bench::MeasureThreads();
  } else if (arguments == Arguments{"size"}) {
    fabsched::bench::MeasureSize();
  } else if (arguments == Arguments{"areas"}) {
    fabsched::bench::MeasureAreas();
  } else {
    std::cerr << "Usage: search_bench quality PLOT.svg | proof | threads | size | areas\n"
                 "                    | ablation SECONDS SEEDS PROBLEM.json...\n";
    return 2;
  }
  return 0;
}
