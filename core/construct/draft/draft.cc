#include "core/construct/draft/draft.h"

#include <algorithm>
#include <ranges>

namespace fabsched::drafting {
namespace {

// A booking that is delayed more often than this in one trial is taken to be on a cycle.
constexpr int kMostDelaysOfOne = 12;

constexpr int kDelaysForEachGiven = 64;

// The limits between two steps are kept, so they add nothing.
double OverrunOf(const Instance& instance, const Booking& booking) {
  double overrun = 0;
  for (const int job : booking.jobs) {
    const GridStep& step = instance.step(booking.stage, job);
    const Route& route = instance.routes[job];
    if (step.previous_stage == kNoStage) {
      overrun += WaitOverrun(instance, step.max_wait, route.release, booking.start);
    }
    if (step.next_stage == kNoStage) overrun += instance.Excess(booking.end(), route.deadline);
  }
  return overrun;
}

}  // namespace

Draft::Draft(const Instance& instance)
    : instance_(instance),
      keeps_limits_(instance.has_waits),
      booking_of_(instance.grid.size(), kUnbooked) {
  bookings_.reserve(instance.jobs.size());
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    sequences_[stage].resize(instance.machine_count(stage));
    for (int index = 0; const Machine& machine : instance.machines[stage]) {
      free_time_[stage].push_back(machine.available_time);
      by_free_time_[stage].emplace_back(machine.available_time, index++);
    }
    std::ranges::sort(by_free_time_[stage]);
  }
}

MachineState Draft::StateAfter(int id, int stage, int machine) const {
  if (id == kUnbooked) return MachineState::Initial(instance_, stage, machine);
  const Booking& last = bookings_[id];
  return {last.end(), last.preparation.wear, last.load.family};
}

MachineState Draft::StateBefore(const Opening& opening) const {
  return StateAfter(
      opening.index > 0 ? sequence(opening.stage, opening.machine)[opening.index - 1] : kUnbooked,
      opening.stage, opening.machine);
}

double Draft::ReadyTime(int stage, int job) const {
  const int last = BookingOf(instance_.step(stage, job).previous_stage, job);
  return (last == kUnbooked ? instance_.routes[job].release : bookings_[last].end()) +
         instance_.stages[stage].transfer_time;
}

bool Draft::Book(const Opening& opening, std::span<const int> jobs, int patience) {
  EnqueueNeighbours(bookings_[Fill(opening, jobs)]);
  return Settle(patience, kMostDelaysOfOne);
}

void Draft::Append(const Opening& end, std::span<const int> jobs) {
  Fill(end, jobs);
  Commit();
}

void Draft::HoldForLimits() {
  if (!keeps_limits_) return;
  for (int id = 0; id < booking_count(); ++id) Enqueue(id);
  const int patience = kDelaysForEachGiven * booking_count();
  keeps_limits_ = Settle(patience, patience);
  if (keeps_limits_) {
    Commit();
  } else {
    RollBack();
  }
}

int Draft::Fill(const Opening& opening, std::span<const int> jobs) {
  const int id = opening.joins == kUnbooked ? Insert(opening) : opening.joins;
  Booking& booking = Edit(id);
  for (const int job : jobs) {
    booking.jobs.push_back(job);
    booking.load.Include(instance_, opening.stage, job);
    booking_of_[instance_.StepIndex(opening.stage, job)] = id;
  }
  Retime(id);
  return id;
}

Booking& Draft::Edit(int id) {
  if (marks_[id].trial != trial_) {
    marks_[id].trial = trial_;
    marks_[id].delays = 0;
    saved_.emplace_back(id, bookings_[id]);
  }
  return bookings_[id];
}

int Draft::Insert(const Opening& opening) {
  std::vector<int>& ids = sequences_[opening.stage][opening.machine];
  const int id = static_cast<int>(bookings_.size());
  const int previous = opening.index > 0 ? ids[opening.index - 1] : kUnbooked;
  const int next = opening.index < std::ssize(ids) ? ids[opening.index] : kUnbooked;
  Booking& booking = bookings_.emplace_back();
  booking.stage = opening.stage;
  booking.machine = opening.machine;
  booking.previous = previous;
  booking.next = next;
  booking.asks_cleaning = opening.cleans;
  booking.start = opening.start;
  marks_.emplace_back();
  if (previous != kUnbooked) Edit(previous).next = id;
  if (next != kUnbooked) Edit(next).previous = id;
  ids.insert(ids.begin() + opening.index, id);
  inserted_.push_back(opening);
  return id;
}

Draft::Harm Draft::HarmOfTrial() const {
  Harm harm;
  for (const auto& [id, old] : saved_) {
    const Booking& booking = bookings_[id];
    harm.overrun += OverrunOf(instance_, booking) - OverrunOf(instance_, old);
    for (const int job : old.jobs) {
      const Route& route = instance_.routes[job];
      if (route.last_stage != old.stage) continue;
      harm.cost += JobTerms::Of(instance_, route, booking.end()).Cost(instance_.objective) -
                   JobTerms::Of(instance_, route, old.end()).Cost(instance_.objective);
    }
  }
  return harm;
}

void Draft::Commit() {
  ++trial_;
  saved_.clear();
  inserted_.clear();
}

void Draft::RollBack() {
  for (auto& [id, old] : saved_) {
    for (const int job : bookings_[id].jobs | std::views::drop(old.jobs.size())) {
      booking_of_[instance_.StepIndex(old.stage, job)] = kUnbooked;
    }
    std::swap(bookings_[id], old);
  }
  for (const Opening& opening : inserted_ | std::views::reverse) {
    std::vector<int>& ids = sequences_[opening.stage][opening.machine];
    ids.erase(ids.begin() + opening.index);
    bookings_.pop_back();
    marks_.pop_back();
  }
  for (const auto& [id, booking] : saved_) UpdateFreeTime(booking.stage, booking.machine);
  Commit();
}

LinePlan Draft::ToPlan() const {
  LinePlan plan = LinePlan::Blank(instance_);
  // By job, if batches keep their members.
  std::vector<int> batch_of(instance_.jobs.size(), kUnbooked);
  for (int batch = 0; batch < instance_.started_count(); ++batch) {
    for (const int job : plan.batches[batch]) batch_of[job] = batch;
  }
  for (int stage = 0; stage < instance_.stage_count; ++stage) {
    for (const int id : sequences_[stage] | std::views::join) {
      const Booking& booking = bookings_[id];
      if (instance_.rebatching || stage == 0) {
        for (const int job : booking.jobs) batch_of[job] = static_cast<int>(plan.batches.size());
        plan.batches.push_back(booking.jobs);
      }
      const int batch = batch_of[booking.jobs.front()];
      plan.sequences[stage][booking.machine].push_back(batch);
      if (booking.asks_cleaning) plan.Clean(stage, batch);
    }
  }
  return plan;
}

}  // namespace fabsched::drafting
