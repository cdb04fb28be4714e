#include "core/search/heat.h"

#include <algorithm>
#include <cmath>

namespace fabsched {
namespace {

constexpr double kHotTemperature = 0.08;
constexpr double kEndTemperature = 0.005;

constexpr double kReheatTemperature = 0.04;  // For a child of kReheatSweeps.
constexpr double kReheatSweeps = 10'000;
constexpr double kReheatPower = 0.25;

// A long schedule is so costly to time that it is melted by the rough anneal.
constexpr double kLeastRoughBatches = 80;
constexpr double kRoughTimeShare = 0.4;
constexpr double kRoughMoveShare = 0.8;
constexpr double kRoughStart = 0.03;
constexpr double kRoughEnd = 0.0017;
constexpr double kAfterRough = 0.014;
constexpr double kLongEndTemperature = 0.002;

// An anneal that the clock ends must not run out of moves first, if its speed was guessed low.
int64_t Allowed(double moves, bool paced) {
  return static_cast<int64_t>(paced ? 4 * moves : moves);
}

}  // namespace

Treatment Melt(int64_t moves, int batch_count, bool paced) {
  const int64_t allowed = Allowed(static_cast<double>(moves), paced);
  if (batch_count < kLeastRoughBatches)
    return {.exact = {kHotTemperature, kEndTemperature, allowed}};
  const auto rough = static_cast<int64_t>(kRoughMoveShare * static_cast<double>(allowed));
  return {.rough = {kRoughStart, kRoughEnd, rough},
          .rough_share = rough > 0 ? kRoughTimeShare : 0,
          .exact = {kAfterRough, kLongEndTemperature, allowed - rough}};
}

Treatment Reheat(int64_t moves, double sweeps, bool paced) {
  const double start =
      std::clamp(kReheatTemperature * std::pow(sweeps / kReheatSweeps, kReheatPower),
                 kEndTemperature, kHotTemperature);
  return {.exact = {start, std::min(kEndTemperature, start / 6),
                    Allowed(static_cast<double>(moves), paced)}};
}

}  // namespace fabsched
