#include "core/special/flow_line/dispatcher.h"

#include <algorithm>
#include <array>
#include <utility>

namespace fabsched::special::flow_line {
namespace {

// Replaces the first of `count` events in rising order by `end`, without a branch.
template <typename Number>
void ReplaceFirst(const Number* before, int count, Number end, Number* after) {
#pragma GCC unroll 8
  for (int rank = 1; rank < count; ++rank) {
    const Number next = before[rank];
    after[rank - 1] = Lesser(end, next);
    end = Greater(end, next);
  }
  after[count - 1] = end;
}

// The machines stay in registers when their count is known, as `kCount`; 0 stands for any count.
template <int kCount>
void DispatchLanes(const int32_t* steps, int32_t job_mask, std::span<const Event> machines,
                   std::span<const Lanes> arrivals, Lanes* departures) {
  const int count = kCount > 0 ? kCount : static_cast<int>(machines.size());
  std::array<std::array<IntQuad, (kCount > 0 ? kCount : kMostFlowLineMachines)>, kQuads> free;
#pragma GCC unroll 8
  for (int rank = 0; rank < count; ++rank) {
    for (auto& quad : free) quad[rank] = IntQuad{} + machines[rank];
  }
  for (const Lanes& arrival : arrivals) {
#pragma GCC unroll 2
    for (int quad = 0; quad < kQuads; ++quad) {
      const IntQuad& event = arrival.quads[quad];
      const IntQuad step = {steps[event[0] & job_mask], steps[event[1] & job_mask],
                            steps[event[2] & job_mask], steps[event[3] & job_mask]};
      const IntQuad start = Greater(event, free[quad][0]) & ~job_mask;
      departures->quads[quad] = free[quad][0];
      ReplaceFirst(free[quad].data(), count, start + step, free[quad].data());
    }
    ++departures;
  }
#pragma GCC unroll 8
  for (int rank = 0; rank < count; ++rank) {
    for (int quad = 0; quad < kQuads; ++quad) departures[rank].quads[quad] = free[quad][rank];
  }
}

constexpr std::array kDispatchByCount = {DispatchLanes<0>, DispatchLanes<1>, DispatchLanes<2>,
                                         DispatchLanes<3>, DispatchLanes<4>, DispatchLanes<5>,
                                         DispatchLanes<6>, DispatchLanes<7>, DispatchLanes<8>};

}  // namespace

Dispatcher::Dispatcher(const TickLine& line, std::span<const int> order)
    : line_(line), arrivals_(1), unchanged_(line.stages.size()), has_changes_(true) {
  for (const int job : order) arrivals_[0].push_back(line.arrivals[job]);
  for (int stage = 0; stage < stage_count(); ++stage) {
    const std::vector<Event>& machines = line.stages[stage].machines;
    const size_t count = arrivals_[stage].size();
    arrivals_.emplace_back(count + machines.size());
    free_.push_back(machines);
    free_.back().resize((count + 1) * machines.size());
    Decode(stage);
  }
  for (const std::vector<Event>& events : arrivals_) trial_.emplace_back(events.size());
}

JobOrder Dispatcher::ArrivalOrder(int stage) const {
  JobOrder order;
  for (const Event event : arrivals_[stage]) {
    if (line_.JobOf(event) != line_.no_job()) order.push_back(line_.JobOf(event));
  }
  return order;
}

void Dispatcher::BeginTrial(int position) {
  has_begun_ = true;
  unchanged_[0] = position;
  std::transform(arrivals_[0].begin() + position, arrivals_[0].end(), trial_[0].begin() + position,
                 Lanes::All);
}

void Dispatcher::RunTrial() {
  const bool had_changes = std::exchange(has_changes_, std::exchange(has_begun_, false));
  if (!has_changes_) {
    for (int stage = 0; had_changes && stage < stage_count(); ++stage) {
      const auto count = std::ssize(arrivals_[stage]);
      std::transform(arrivals_[stage + 1].begin() + count, arrivals_[stage + 1].end(),
                     trial_[stage + 1].begin() + count, Lanes::All);
    }
    return;
  }
  int from = unchanged_[0];
  for (int stage = 0; stage < stage_count(); ++stage) {
    const TickLine::Stage& data = line_.stages[stage];
    const size_t count = data.machines.size();
    unchanged_[stage] = from;
    kDispatchByCount[count < kDispatchByCount.size() ? count : 0](
        data.steps.data(), line_.job_mask(), std::span(free_[stage]).subspan(from * count, count),
        std::span(trial_[stage]).subspan(from), trial_[stage + 1].data() + from);
    const std::vector<Event>& departures = arrivals_[stage + 1];
    while (from < std::ssize(departures) && trial_[stage + 1][from].AreAll(departures[from]))
      ++from;
  }
}

void Dispatcher::Accept(int lane) {
  if (!has_changes_) return;
  for (int position = unchanged_[0]; position < size(); ++position) {
    arrivals_[0][position] = trial_[0][position].Get(lane);
  }
  for (int stage = 0; stage < stage_count(); ++stage) Decode(stage);
}

void Dispatcher::Decode(int stage) {
  const TickLine::Stage& data = line_.stages[stage];
  const int count = static_cast<int>(data.machines.size());
  const int32_t job_mask = line_.job_mask();
  const int from = unchanged_[stage];
  Event* free = free_[stage].data() + from * count;
  Event* departure = arrivals_[stage + 1].data() + from;
  for (const Event event : std::span(arrivals_[stage]).subspan(from)) {
    const Event start = std::max(event, *free) & ~job_mask;
    *departure++ = *free;
    ReplaceFirst(free, count, start + data.steps[event & job_mask], free + count);
    free += count;
  }
  std::copy_n(free, count, departure);
}

}  // namespace fabsched::special::flow_line
