#include "core/construct/repair/salvage.h"

#include <algorithm>
#include <bitset>
#include <map>
#include <tuple>
#include <utility>

#include "core/construct/repair/review.h"
#include "core/construct/repair/trimming.h"
#include "core/model/batch_rules.h"

namespace fabsched {
namespace {

constexpr int kUnpinned = -1;

}  // namespace

Salvager::Salvager(const Instance& instance, RepairLog& log)
    : instance_(instance),
      ids_(instance),
      log_(log),
      is_listed_(instance.steps.size()),
      pin_of_(instance.steps.size(), kUnpinned),
      last_visit_(instance.job_count()),
      is_started_kept_(instance.started_count()) {
  for (const PlannedBatch& pin : instance.pins) {
    for (const int step : pin.steps) pin_of_[step] = static_cast<int>(kept_.size());
    kept_.emplace_back(pin).is_pinned = true;
  }
}

void Salvager::Read(const Batch& batch) {
  if (batch.job_ids.empty()) log_.NoteEmptyBatch();
  JobList jobs;
  for (const std::string& id : batch.job_ids) {
    if (const std::optional<int> job = ids_.FindJob(id)) {
      jobs.push_back(*job);
    } else {
      log_.NoteUnknownJob(id);
    }
  }
  const auto note = [&](RepairKind kind) {
    for (const int job : jobs) log_.NoteJob(kind, job);
  };
  Visits visits;
  std::bitset<kMaxStages> is_visited;
  for (const Operation& operation : batch.operations) {
    if (operation.stage < 1 || operation.stage > instance_.stage_count) continue;
    if (!is_visited[operation.stage - 1]) visits.push_back(&operation);
    is_visited[operation.stage - 1] = true;
  }
  if (visits.size() < batch.operations.size()) note(RepairKind::kOperationSurplus);
  if (instance_.KeepsBatches()) {
    ReadAllStages(batch, jobs, visits);
    return;
  }
  if (visits.size() != 1) note(visits.empty() ? RepairKind::kOperationMissing : RepairKind::kSplit);
  for (const Operation* operation : visits) ReadOneStage(batch, *operation);
}

void Salvager::ReadOneStage(const Batch& batch, const Operation& operation) {
  const int stage = operation.stage - 1;
  StepList steps;
  for (size_t entry = 0; entry < batch.job_ids.size(); ++entry) {
    const std::optional<int> job = ids_.FindJob(batch.job_ids[entry]);
    if (!job) continue;
    const std::optional<int> step = ids_.FindStep(*job, stage, StepIdOf(batch, entry));
    if (!step) {
      log_.NoteJob(RepairKind::kStepDone, *job);
    } else if (last_visit_[*job] == &operation) {
      log_.NoteJob(RepairKind::kRepeated, *job);
    } else if (List(*step)) {
      last_visit_[*job] = &operation;
      steps.push_back(*step);
    }
  }
  MatchPins(batch, operation, steps);
  if (steps.empty()) return;
  KeptBatch kept = Blank(stage, {&operation});
  KeepWhatFits(instance_, std::move(steps), {&kept, 1}, log_);
  Add(batch, std::move(kept));
}

// Takes the pinned steps out. A pin that is this very batch keeps its cleaning.
void Salvager::MatchPins(const Batch& batch, const Operation& operation, StepList& steps) {
  const auto pinned =
      std::ranges::stable_partition(steps, [&](int step) { return pin_of_[step] == kUnpinned; });
  if (pinned.empty()) return;
  const int index = pin_of_[pinned.front()];
  KeptBatch& pin = kept_[index];
  if (steps.size() == pin.steps.size() &&
      std::ranges::all_of(steps, [&](int step) { return pin_of_[step] == index; }) &&
      ids_.FindMachine(pin.stage, operation.machine_id) == pin.machine) {
    pin.operation = &operation;
    pin.asks_cleaning = operation.clean_first;
    pin.is_whole = steps.size() == batch.job_ids.size();
  } else {
    log_.Note(RepairKind::kPinned, pinned);
  }
  steps.erase(pinned.begin(), pinned.end());
}

void Salvager::ReadAllStages(const Batch& batch, const JobList& jobs, const Visits& visits) {
  absl::InlinedVector<KeptBatch, kMaxKeptStages> stages;
  for (int stage = 0; stage < instance_.stage_count; ++stage) {
    stages.push_back(Blank(stage, visits));
  }
  StepList free_steps;
  std::map<int, StepList> started_steps;
  for (const int job : jobs) {
    const Route& route = instance_.routes[job];
    if (!List(route.first_step)) continue;
    is_listed_[route.last_step] = true;
    const std::optional<int> started = ids_.StartedBatchOf(job);
    (started ? started_steps[*started] : free_steps).push_back(route.first_step);
  }
  for (const auto& [started, listed] : started_steps) {
    const JobList& members = instance_.started_batches[started];
    // A batch that has started since is expected to be ready at another time.
    const bool is_whole = listed.size() == batch.job_ids.size() &&
                          listed.size() == members.size() && stages.front().operation == nullptr;
    if (!is_whole) log_.Note(RepairKind::kStarted, listed);
    if (is_started_kept_[started]) continue;
    is_started_kept_[started] = true;
    KeptBatch kept = stages.back();
    for (const int job : members) kept.steps.push_back(instance_.routes[job].first_step);
    if (kept.has_machine() &&
        !MayRun(instance_, kept.stage, kept.machine, LoadOf(instance_, kept))) {
      kept.machine = kNoMachine;
    }
    Add(batch, std::move(kept));
    kept_.back().is_whole = is_whole;
  }
  if (free_steps.empty()) return;
  KeepWhatFits(instance_, std::move(free_steps), {stages.data(), stages.size()}, log_);
  for (KeptBatch& kept : stages) Add(batch, std::move(kept));
}

// Returns whether this is the first entry of the step.
bool Salvager::List(int step) {
  if (is_listed_[step]) {
    log_.NoteJob(RepairKind::kRepeated, instance_.steps[step].job);
    return false;
  }
  is_listed_[step] = true;
  return true;
}

KeptBatch Salvager::Blank(int stage, const Visits& visits) const {
  KeptBatch kept;
  kept.stage = stage;
  kept.machine = kNoMachine;
  for (const Operation* operation : visits) {
    if (operation->stage != stage + 1) continue;
    kept.operation = operation;
    kept.machine = ids_.FindMachine(stage, operation->machine_id).value_or(kNoMachine);
    kept.asks_cleaning = operation->clean_first && instance_.stages[stage].cleaning;
    // The caller may have sent anything, or no times at all.
    if (std::abs(operation->start_time) <= kMaxTime && operation->end_time > 0) {
      kept.old_start = operation->start_time - instance_.origin;
    }
  }
  return kept;
}

void Salvager::Add(const Batch& batch, KeptBatch kept) {
  if (kept.operation == nullptr) {
    log_.Note(RepairKind::kOperationMissing, kept.steps);
  } else if (!ids_.FindMachine(kept.stage, kept.operation->machine_id)) {
    log_.NoteGoneMachine(kept.operation->machine_id);
    log_.Note(RepairKind::kMachineGone, kept.steps);
  } else if (!kept.has_machine()) {
    log_.Note(RepairKind::kUnqualified, kept.steps);
  }
  kept.is_whole = kept.steps.size() == batch.job_ids.size();
  kept_.push_back(std::move(kept));
}

std::vector<KeptBatch> Salvager::Finish() && {
  for (int job = 0; job < instance_.job_count(); ++job) {
    const Route& route = instance_.routes[job];
    const auto first = is_listed_.begin() + route.first_step;
    const int64_t listed = std::count(first, first + route.step_count(), true);
    if (listed == route.step_count()) continue;
    log_.NoteJob(listed > 0 ? RepairKind::kOperationMissing : RepairKind::kNew, job);
  }
  std::vector<std::tuple<int, int, bool, double, int>> places;
  for (int index = 0; const KeptBatch& batch : kept_) {
    const bool has_position = batch.has_machine() && !batch.is_pinned;
    places.emplace_back(batch.stage, batch.machine, !batch.is_pinned,
                        has_position ? batch.operation->position : batch.old_start, index++);
  }
  std::ranges::sort(places);
  std::vector<KeptBatch> sorted;
  sorted.reserve(kept_.size());
  for (const auto& place : places) sorted.push_back(std::move(kept_[std::get<4>(place)]));
  ReviewSequences(instance_, sorted, log_);
  return sorted;
}

}  // namespace fabsched
