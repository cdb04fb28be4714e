#include "core/special/two_stage/bound/instant/worn_load.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <functional>
#include <iterator>
#include <limits>
#include <span>
#include <vector>

namespace fabsched::special::two_stage {
namespace {

constexpr int kLevels = 64;
constexpr size_t kPriceSampleSize = 500;
constexpr double kCancellationMargin = 1e-11;

// A task's share of a batch.
struct Portion {
  double volume;
  double duration;
  double rate;
};

// The positions whose logarithms, counted from that of the stage's lowest, lie in one level.
struct Band {
  int level = 0;
  double offset = 0;  // From the start of the level to the logarithm of its first position.
  int position_count = 0;
  double capacity = 0;
  double price = 0;
};

struct Bands {
  double level_width = 0;
  std::vector<Band> bands;
};

// In whichever measure of size makes the most work.
std::vector<Portion> ToPortions(const IsolatedStage& view, const SizeMeasures& measures) {
  std::array<double, SizeMeasures::kCount> per_unit = {};
  std::ranges::transform(measures.capacity(), per_unit.begin(),
                         [](int32_t capacity) { return 1.0 / std::max(capacity, 1); });
  std::array<double, SizeMeasures::kCount> loads = {};
  for (const StageTask& task : view.tasks) {
    if (task.job == StageTask::kStartedBatch) continue;
    for (int i = 0; i < SizeMeasures::kCount; ++i) {
      loads[i] += measures.weights(task.job)[i] * per_unit[i] * task.duration;
    }
  }
  const auto best = std::ranges::max_element(loads) - loads.begin();
  std::vector<Portion> portions;
  portions.reserve(view.tasks.size());
  for (const StageTask& task : view.tasks) {
    const bool is_started = task.job == StageTask::kStartedBatch;
    const double volume = is_started ? 1 : measures.weights(task.job)[best] * per_unit[best];
    if (volume > 0) portions.push_back({volume, task.duration, task.rate});
  }
  return portions;
}

double TotalVolume(std::span<const Portion> portions) {
  double volume = 0;
  for (const Portion& portion : portions) volume += portion.volume;
  return volume;
}

// The lowest positions that hold the volume. The last band will have no price, so it stands for all
// later positions too.
Bands ToBands(const std::vector<int>& first_positions, double volume) {
  std::vector<int> machine_counts;
  int machines = 0;
  while (volume > 0) {
    const int position = first_positions[0] + static_cast<int>(machine_counts.size());
    while (machines < std::ssize(first_positions) && first_positions[machines] <= position) {
      ++machines;
    }
    machine_counts.push_back(machines);
    volume -= machines;
  }
  const auto log_of = [&](size_t i) {
    return std::log1p(static_cast<double>(i) / first_positions[0]);
  };
  Bands result = {.level_width = log_of(machine_counts.size()) / kLevels};
  for (size_t i = 0; i < machine_counts.size(); ++i) {
    const double logarithm = log_of(i);
    const int level = static_cast<int>(logarithm / result.level_width);
    if (result.bands.empty() || result.bands.back().level != level) {
      result.bands.push_back({.level = level, .offset = logarithm - level * result.level_width});
    }
    ++result.bands.back().position_count;
    result.bands.back().capacity += machine_counts[i];
  }
  return result;
}

// Passes on a lower bound on the duration in each band. Wear is multiplied up from level to level
// and follows the tangent within one, which takes a single exponential for all the bands.
template <typename Visitor>
void VisitDurations(const Portion& portion, const Bands& bands, Visitor visit) {
  const double growth = std::exp(portion.rate * bands.level_width);
  double duration = portion.duration;
  int level = 0;
  for (const Band& band : bands.bands) {
    for (; level < band.level; ++level) duration *= growth;
    visit(band, duration * (1 + portion.rate * band.offset));
  }
}

// Fills the bands from the last to the first with the portions that lose least by being there. Any
// prices give a valid bound, so a sample will do.
Bands PricedBands(std::span<const Portion> portions, const std::vector<int>& first_positions) {
  const double volume = TotalVolume(portions);
  Bands bands = ToBands(first_positions, volume);
  struct Sample {
    size_t start;  // In `durations`.
    double volume;
    double loss;
  };
  std::vector<Sample> samples;
  std::vector<double> durations;
  double waiting = 0;
  for (size_t i = 0; i < portions.size(); i += portions.size() / kPriceSampleSize + 1) {
    samples.push_back({durations.size(), portions[i].volume, 0});
    waiting += portions[i].volume;
    VisitDurations(portions[i], bands,
                   [&](const Band&, double time) { durations.push_back(time); });
  }
  const double sampled_share = waiting / volume;
  double earlier_capacity = 0;
  for (const Band& band : bands.bands) earlier_capacity += band.capacity;
  for (size_t band = bands.bands.size() - 1; band > 0; --band) {
    earlier_capacity -= bands.bands[band].capacity;
    for (Sample& sample : samples) {
      sample.loss = durations[sample.start + band] - durations[sample.start + band - 1];
    }
    // Only the few that lose least are needed, so a heap beats a sort.
    std::ranges::make_heap(samples, std::greater(), &Sample::loss);
    while (samples.size() > 1 &&
           waiting - samples.front().volume >= earlier_capacity * sampled_share) {
      waiting -= samples.front().volume;
      std::ranges::pop_heap(samples, std::greater(), &Sample::loss);
      samples.pop_back();
    }
    bands.bands[band - 1].price = bands.bands[band].price + samples.front().loss;
  }
  return bands;
}

}  // namespace

std::vector<double> PositionValues(const IsolatedStage& view, const SizeMeasures& measures) {
  std::vector<double> values;
  if (!view.wears) return values;
  const Bands bands = PricedBands(ToPortions(view, measures), view.first_positions);
  for (const Band& band : bands.bands) {
    values.insert(values.end(), band.position_count, band.price);
  }
  return values;
}

double WornLoad(const IsolatedStage& view, const SizeMeasures& measures) {
  if (!view.wears) return 0;
  const std::vector<Portion> portions = ToPortions(view, measures);
  const Bands bands = PricedBands(portions, view.first_positions);
  double paid = 0;
  for (const Portion& portion : portions) {
    double least = std::numeric_limits<double>::infinity();
    VisitDurations(portion, bands, [&](const Band& band, double duration) {
      least = std::min(least, duration + band.price);
    });
    paid += portion.volume * least;
  }
  double refund = 0;
  for (const Band& band : bands.bands) refund += band.capacity * band.price;
  const double load = paid * (1 - kCancellationMargin) - refund;
  return std::isfinite(load) ? std::max(load, 0.0) : 0;
}

}  // namespace fabsched::special::two_stage
