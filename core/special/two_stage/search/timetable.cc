#include "core/special/two_stage/search/timetable.h"

#include <algorithm>
#include <cmath>
#include <ranges>
#include <utility>

#include "core/special/plain_timing.h"

namespace fabsched::special::two_stage {

Timetable::Timetable(const SearchSpace& space, const LinePlan& plan)
    : space_(space),
      stage_count_(space.instance().stage_count),
      profiles_(ProfilesOf(space.instance(), plan)) {
  const PlainInstance& instance = space.instance();
  profiles_.resize(instance.started_count() + instance.free_jobs.size());
  for (int stage = 0; stage < stage_count_; ++stage) {
    StageState& state = stages_[stage];
    state.operations.resize(profiles_.size());
    state.starts.resize(profiles_.size());
    for (const Profile& profile : profiles_) state.ready.push_back(profile.release);
    for (const Machine& machine : instance.machines[stage]) {
      state.queues.push_back(
          {.first_position = machine.completed_batches + 1, .available = machine.available_time});
    }
    for (int machine = 0; machine < machine_count(stage); ++machine) {
      const Sequence& batches = plan.sequences[stage][machine];
      Resize(stage, machine, static_cast<int>(batches.size()));
      for (int index = 0; index < std::ssize(batches); ++index) {
        Put(stage, batches[index], {machine, index});
      }
    }
  }
  Retime();
  Commit();
}

Timetable::MachineQueue& Timetable::EditQueue(int stage, int machine) {
  MachineQueue& queue = stages_[stage].queues[machine];
  if (!std::exchange(queue.edited, true)) stages_[stage].edited_queues.push_back(machine);
  return queue;
}

void Timetable::Resize(int stage, int machine, int length) {
  MachineQueue& queue = EditQueue(stage, machine);
  queue.length = length;
  if (length > std::ssize(queue.batches)) queue.batches.resize(length);
}

void Timetable::Record(int stage, int batch) {
  const OperationState& operation = stages_[stage].operations[batch];
  edits_.push_back({stage, batch, operation.place, operation.position, operation.duration});
}

// Whoever calls this also moves or records the batch that was at `place`, so that a rollback, which
// puts every recorded batch back, restores the sequence.
void Timetable::Put(int stage, int batch, Place place) {
  Record(stage, batch);
  MachineQueue& queue = EditQueue(stage, place.machine);
  queue.batches[place.index] = batch;
  OperationState& operation = stages_[stage].operations[batch];
  operation.place = place;
  const int position = queue.first_position + place.index;
  if (std::exchange(operation.position, position) == position) return;
  const Profile& profile = profiles_[batch];
  operation.duration = profile.time[stage] * std::exp(profile.rate * space_.LogPosition(position));
}

void Timetable::SetProfile(int batch, const Profile& profile) {
  profiles_[batch] = profile;
  stages_[0].ready[batch] = profile.release;
}

void Timetable::Define(int batch, const Profile& profile) {
  SetProfile(batch, profile);
  for (int stage = 0; stage < stage_count_; ++stage) stages_[stage].operations[batch].position = 0;
}

void Timetable::Reprofile(int batch, const Profile& profile) {
  profile_edits_.push_back({batch, profiles_[batch]});
  SetProfile(batch, profile);
  for (int stage = 0; stage < stage_count_; ++stage) {
    Record(stage, batch);
    OperationState& operation = stages_[stage].operations[batch];
    EditQueue(stage, operation.place.machine);
    operation.duration =
        profile.time[stage] * std::exp(profile.rate * space_.LogPosition(operation.position));
  }
}

void Timetable::Swap(int stage, int first, int second) {
  const Place first_place = place(stage, first);
  Put(stage, first, place(stage, second));
  Put(stage, second, first_place);
}

void Timetable::Insert(int stage, int batch, Place place) {
  const MachineQueue& queue = stages_[stage].queues[place.machine];
  Resize(stage, place.machine, queue.length + 1);
  for (int index = queue.length - 1; index > place.index; --index) {
    Put(stage, queue.batches[index - 1], {place.machine, index});
  }
  Put(stage, batch, place);
}

void Timetable::Remove(int stage, int batch) {
  Record(stage, batch);
  const auto [machine, removed] = place(stage, batch);
  const MachineQueue& queue = stages_[stage].queues[machine];
  for (int index = removed; index + 1 < queue.length; ++index) {
    Put(stage, queue.batches[index + 1], {machine, index});
  }
  Resize(stage, machine, queue.length - 1);
}

void Timetable::Move(int stage, int batch, Place place) {
  const Place from = this->place(stage, batch);
  if (from.machine != place.machine) {
    Remove(stage, batch);
    Insert(stage, batch, place);
    return;
  }
  if (from.index == place.index) return;
  const MachineQueue& queue = stages_[stage].queues[place.machine];
  const int step = place.index > from.index ? 1 : -1;
  for (int index = from.index; index != place.index; index += step) {
    Put(stage, queue.batches[index + step], {place.machine, index});
  }
  Put(stage, batch, place);
}

// Replaces the machine's sequence from `place` on.
void Timetable::Overwrite(int stage, Place place, std::span<const int> batches) {
  Resize(stage, place.machine, place.index + static_cast<int>(batches.size()));
  for (const int batch : batches) {
    if (this->place(stage, batch) != place) Put(stage, batch, place);
    ++place.index;
  }
}

void Timetable::SwapRuns(int stage, Run first, Run second) {
  const auto splice = [&](Run coming, Run going, std::vector<int>& tail) {
    const auto run = batches(stage, coming);
    const auto rest =
        sequence(stage, going.place.machine).subspan(going.place.index + going.length);
    tail.assign(run.begin(), run.end());
    tail.insert(tail.end(), rest.begin(), rest.end());
  };
  splice(second, first, tails_[0]);
  splice(first, second, tails_[1]);
  Overwrite(stage, first.place, tails_[0]);
  Overwrite(stage, second.place, tails_[1]);
}

int Timetable::IndexBeside(int stage, int batch, int machine) const {
  const std::vector<double>& starts = stages_[stage].starts;
  const std::span<const int> batches = sequence(stage, machine);
  const auto is_before = [&](int index) {
    return starts[batches[index]] + duration(stage, batches[index]) / 2 < starts[batch];
  };
  int index = std::min(place(stage, batch).index, length(stage, machine));
  while (index > 0 && !is_before(index - 1)) --index;
  while (index < std::ssize(batches) && is_before(index)) ++index;
  return index;
}

template <bool kFeedsNextStage>
void Timetable::RetimeQueue(int stage, MachineQueue& queue) {
  const OperationState* const operations = stages_[stage].operations.data();
  const double* const ready = stages_[stage].ready.data();
  double* const arrival = stages_[1].ready.data();
  double* const starts = stages_[stage].starts.data();
  double end = queue.available;
  double load = 0;
  int critical_from = 0;
  for (int index = 0; index < queue.length; ++index) {
    const int batch = queue.batches[index];
    critical_from = ready[batch] > end ? index : critical_from;
    starts[batch] = end = std::max(end, ready[batch]);
    end += operations[batch].duration;
    load += operations[batch].duration;
    if constexpr (kFeedsNextStage) arrival[batch] = end;
  }
  queue.totals = {end, load, critical_from};
}

void Timetable::Retime() {
  const int last = stage_count_ - 1;
  if (FirstStageFeedsChanges()) {
    for (const int machine : stages_[0].edited_queues)
      RetimeQueue<true>(0, stages_[0].queues[machine]);
    for (int machine = 0; machine < machine_count(last); ++machine) EditQueue(last, machine);
  }
  for (const int machine : stages_[last].edited_queues) {
    RetimeQueue<false>(last, stages_[last].queues[machine]);
  }
}

void Timetable::Commit() {
  for (StageState& state : stages_) {
    for (const int machine : state.edited_queues) {
      MachineQueue& queue = state.queues[machine];
      queue.committed_length = queue.length;
      queue.committed_totals = queue.totals;
      queue.edited = false;
    }
    state.edited_queues.clear();
  }
  edits_.clear();
  profile_edits_.clear();
}

void Timetable::Rollback() {
  for (const ProfileEdit& edit : std::views::reverse(profile_edits_)) {
    SetProfile(edit.batch, edit.profile);
  }
  for (const Edit& edit : std::views::reverse(edits_)) {
    StageState& state = stages_[edit.stage];
    state.operations[edit.batch] = {edit.place, edit.position, edit.duration};
    const bool was_placed = edit.position > 0;
    if (was_placed) state.queues[edit.place.machine].batches[edit.place.index] = edit.batch;
  }
  for (int stage = 0; stage < stage_count_; ++stage) {
    for (const int machine : stages_[stage].edited_queues) {
      MachineQueue& queue = stages_[stage].queues[machine];
      queue.length = queue.committed_length;
      queue.totals = queue.committed_totals;
      if (stage + 1 < stage_count_) RetimeQueue<true>(stage, queue);  // Restores the arrivals.
    }
  }
  Commit();
}

}  // namespace fabsched::special::two_stage
