// How a draft passes a delay on: forwards along machines and routes, and backwards along limits.
#include <algorithm>

#include "core/construct/draft/draft.h"

namespace fabsched::drafting {

void Draft::Enqueue(int id) {
  if (id != kUnbooked && !std::exchange(marks_[id].is_queued, true)) {
    queue_.emplace(bookings_[id].start, id);
  }
}

void Draft::EnqueueNeighbours(const Booking& booking) {
  Enqueue(booking.next);
  for (const int job : booking.jobs) {
    const GridStep& step = instance_.step(booking.stage, job);
    Enqueue(BookingOf(step.next_stage, job));
    const int last = BookingOf(step.previous_stage, job);
    if (last != kUnbooked && bookings_[last].end() + step.max_wait < booking.start) Enqueue(last);
  }
}

// As far as its jobs go: they must have arrived, and must not wait too long afterwards.
double Draft::EarliestStart(const Booking& booking, double duration) const {
  double start = booking.start;
  for (const int job : booking.jobs) {
    start = std::max(start, ReadyTime(booking.stage, job));
    const int stage = instance_.step(booking.stage, job).next_stage;
    const int next = BookingOf(stage, job);
    if (next == kUnbooked || !keeps_limits_) continue;
    const double wait =
        std::max(instance_.step(stage, job).max_wait, instance_.stages[stage].transfer_time);
    if (WaitOverrun(instance_, wait, start + duration, bookings_[next].start) > 0) {
      start = bookings_[next].start - wait - duration;
    }
  }
  return start;
}

// Starts only rise. Returns whether anything that others depend on has changed.
bool Draft::Retime(int id) {
  const Booking& old = bookings_[id];
  const Machine& machine = instance_.machines[old.stage][old.machine];
  const MachineState state = StateAfter(old.previous, old.stage, old.machine);
  const Preparation preparation =
      Prepare(instance_.stages[old.stage], state, old.load.family, old.asks_cleaning);
  const double duration = Duration(machine, old.load, preparation.wear);
  const double start = ClearOfDowntimes(
      instance_, machine, std::max(EarliestStart(old, duration), state.free + preparation.time),
      preparation.time, duration);
  if (start == old.start && duration == old.duration && preparation.wear == old.preparation.wear &&
      preparation.setup.cost == old.preparation.setup.cost) {
    return false;
  }
  Booking& booking = Edit(id);
  booking.preparation = preparation;
  booking.duration = duration;
  booking.start = start;
  if (booking.next == kUnbooked) UpdateFreeTime(booking.stage, booking.machine);
  return true;
}

bool Draft::Settle(int patience, int patience_with_one) {
  bool settles = true;
  while (!queue_.empty()) {
    const int id = queue_.top().second;
    queue_.pop();
    marks_[id].is_queued = false;
    if (!settles || !Retime(id)) continue;
    settles = --patience >= 0 && ++marks_[id].delays <= patience_with_one;
    EnqueueNeighbours(bookings_[id]);
  }
  return settles;
}

void Draft::UpdateFreeTime(int stage, int machine) {
  const FreeMachine now = {StateBefore(EndOf(stage, machine)).free, machine};
  const FreeMachine was = {std::exchange(free_time_[stage][machine], now.first), machine};
  if (now == was) return;
  std::vector<FreeMachine>& order = by_free_time_[stage];
  const auto from = std::ranges::lower_bound(order, was);
  const auto to = std::ranges::lower_bound(order, now);
  if (from < to) {
    *std::move(from + 1, to, from) = now;
  } else {
    std::move_backward(to, from, from + 1);
    *to = now;
  }
}

}  // namespace fabsched::drafting
