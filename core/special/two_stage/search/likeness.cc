#include "core/special/two_stage/search/likeness.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <tuple>
#include <utility>

#include "core/model/limits.h"
#include "core/model/random.h"
#include "core/special/line_plan.h"

namespace fabsched::special::two_stage {
namespace {

static_assert(kMaxJobs <= std::numeric_limits<uint16_t>::max());

constexpr int kReach = 160;  // How far along the line to look, each way.
constexpr int kRowsPerStep = 200;
constexpr double kNearestCount = 22;
constexpr double kNearBias = 1.7;
constexpr double kRateWeight = 0.9;

constexpr int kStrangerColumns = 6;  // These hold any job of the family, to let a job travel.

// The position at which a batch from the middle of the schedule runs.
double TypicalPosition(const PlainInstance& instance) {
  double volume = 0;
  for (const int job : instance.free_jobs) volume += instance.jobs[job].size;
  const int machines =
      std::min(instance.machine_count(0), instance.machine_count(instance.last_stage()));
  return 2 + volume / instance.capacity / machines + instance.machines[0][0].completed_batches;
}

}  // namespace

LikenessRanker::LikenessRanker(const PlainInstance& instance, double horizon)
    : table_(instance.jobs.size()) {
  // Each axis is scaled to the relative change that it makes to a batch's duration.
  const Profile top = ProfileOf(instance, instance.free_jobs);
  const auto share = [](double part, double whole) {
    return whole > 0 ? static_cast<float>(part / whole) : 0.0F;
  };
  const double rate_scale = kRateWeight * std::log(TypicalPosition(instance));
  for (const int job : instance.free_jobs) {
    const PlainJob& data = instance.jobs[job];
    line_.push_back({job,
                     data.family,
                     {share(data.time[0], top.time[0]), share(data.time[1], top.time[1]),
                      static_cast<float>(std::min(data.rate * rate_scale, 1e6)),
                      share(data.release, horizon)}});
  }

  int widest = 0;
  float widest_spread = 0;
  for (int axis = 0; axis < kAxes && !line_.empty(); ++axis) {
    const auto [low, high] =
        std::ranges::minmax(line_, {}, [&](const Point& point) { return point.at[axis]; });
    if (high.at[axis] - low.at[axis] > widest_spread) {
      widest = axis;
      widest_spread = high.at[axis] - low.at[axis];
    }
  }
  std::ranges::sort(line_, {}, [&](const Point& point) {
    return std::tuple(point.family, point.at[widest], point.job);
  });
}

bool LikenessRanker::Continue() {
  const int count = static_cast<int>(line_.size());
  if (taken_rows_ < count) {
    const int begin = std::min(count, taken_rows_.fetch_add(kRowsPerStep));
    const int end = std::min(count, begin + kRowsPerStep);
    for (int index = begin; index < end; ++index) FillRow(index, table_.row(line_[index].job));
    filled_rows_ += end - begin;
  }
  return filled_rows_ == count;
}

void LikenessRanker::FillRow(int index, std::span<uint16_t> row) const {
  const Point& self = line_[index];
  const auto family = std::ranges::equal_range(line_, self.family, {}, &Point::family);
  const int family_begin = static_cast<int>(family.begin() - line_.begin());
  const int family_end = static_cast<int>(family.end() - line_.begin());
  Random random(self.job);

  // Jitter keeps jobs that are all alike from choosing the same few partners.
  constexpr float kJitter = 1e-4;
  std::vector<std::pair<float, int>> others;
  others.reserve(2 * kReach + 1);
  for (int other = std::max(family_begin, index - kReach);
       other < std::min(family_end, index + kReach + 1); ++other) {
    if (other == index) continue;
    float distance = kJitter * static_cast<float>(random.Unit());
    for (int axis = 0; axis < kAxes; ++axis)
      distance += std::abs(self.at[axis] - line_[other].at[axis]);
    others.emplace_back(distance, line_[other].job);
  }
  if (others.empty()) others.emplace_back(0, self.job);
  const int nearest = std::min<int>(kNearestCount, others.size());
  std::nth_element(others.begin(), others.begin() + nearest - 1, others.end());
  std::sort(others.begin(), others.begin() + nearest);

  const int near_columns = PartnerTable::kRowLength - kStrangerColumns;
  for (int column = 0; column < near_columns; ++column) {
    const double rank = std::pow((column + 0.5) / near_columns, kNearBias) * nearest;
    row[column] = others[static_cast<int>(rank)].second;
  }
  for (uint16_t& stranger : row.subspan(near_columns)) {
    stranger = line_[family_begin + random.Below(family_end - family_begin)].job;
  }
}

}  // namespace fabsched::special::two_stage
