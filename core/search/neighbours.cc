#include "core/search/neighbours.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace fabsched::general {

Neighbours::Neighbours(const Instance& instance)
    : instance_(instance), places_(instance.grid.size()) {
  // A counting sort, by stage and family.
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    std::vector<int> begin(instance.stages[stage].family_capacity.size() + 1);
    for (int job = 0; job < instance.job_count(); ++job) {
      const GridStep& step = instance.step(stage, job);
      if (step.visited) places_[instance.StepIndex(stage, job)].index = begin[step.family + 1]++;
    }
    begin[0] = static_cast<int>(line_.size());
    std::partial_sum(begin.begin(), begin.end(), begin.begin());
    line_.resize(begin.back());
    for (int job = 0; job < instance.job_count(); ++job) {
      const GridStep& step = instance.step(stage, job);
      if (!step.visited) continue;
      Place& place = places_[instance.StepIndex(stage, job)];
      place = {begin[step.family] + place.index, begin[step.family], begin[step.family + 1]};
      line_[place.index] = {stage, job};
    }
  }
}

void Neighbours::Update(const Arrangement& arrangement) {
  starts_.resize(line_.size());
  std::vector<std::pair<double, int>> family;
  for (int begin = 0; begin < std::ssize(line_);) {
    const int stage = line_[begin].stage;
    const int end = places_[instance_.StepIndex(stage, line_[begin].job)].family_end;
    family.clear();
    for (int index = begin; index < end; ++index) {
      const int job = line_[index].job;
      family.emplace_back(arrangement[arrangement.OpOf(stage, job)].times.start, job);
    }
    std::ranges::sort(family);
    for (const auto& [start, job] : family) {
      places_[instance_.StepIndex(stage, job)].index = begin;
      starts_[begin] = start;
      line_[begin++].job = job;
    }
  }
}

}  // namespace fabsched::general
