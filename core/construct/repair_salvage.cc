#include "core/construct/repair_salvage.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <set>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "core/model/id_index.h"
#include "core/model/limits.h"
#include "core/model/timing.h"

namespace fabsched {
namespace {

// The first operation that one of the caller's batches has at each stage, or null.
using Visits = std::array<const Operation*, kMaxKeptStages>;

// What the caller's schedule says of a batch of the plan.
struct History {
  Visits route = {};
  bool has_surplus_operations = false;
  bool same_members = false;
  bool known = false;  // False for a started batch none of whose jobs the schedule lists.
};

class Salvager {
 public:
  Salvager(const Instance& instance, RepairLog& log)
      : instance_(instance),
        ids_(instance),
        log_(log),
        salvage_{.plan = Plan::Blank(instance)},
        histories_(instance.started_count()),
        listed_(instance.jobs.size()) {}

  Salvage Run(const Schedule& schedule) && {
    for (const Batch& batch : schedule.batches) ReadBatch(batch);
    for (int job = 0; job < std::ssize(listed_); ++job) {
      if (listed_[job]) continue;
      NoteJob(RepairKind::kNew, job);
      if (!ids_.StartedBatchOf(job)) salvage_.loose_jobs.push_back(job);
    }
    for (int batch = 0; batch < std::ssize(histories_); ++batch) ReadRoute(batch);
    for (int stage = 0; stage < instance_.stage_count; ++stage) OrderSequences(stage);
    for (const auto& [batch, kind] : batch_notes_) {
      for (const int job : salvage_.plan.batches[batch]) NoteJob(kind, job);
    }
    KeepOldStarts();
    return std::move(salvage_);
  }

 private:
  void NoteJob(RepairKind kind, int job) { log_.Note(kind, instance_.job_ids[job]); }

  History HistoryOf(const Batch& batch) const {
    History history = {.known = true};
    for (const Operation& operation : batch.operations) {
      if (operation.stage >= 1 && operation.stage <= instance_.stage_count &&
          history.route[operation.stage - 1] == nullptr) {
        history.route[operation.stage - 1] = &operation;
      } else {
        history.has_surplus_operations = true;
      }
    }
    return history;
  }

  void ReadBatch(const Batch& batch) {
    if (batch.job_ids.empty()) log_.NoteEmptyBatch();
    JobList free_jobs;
    std::map<int, JobList> started_jobs;
    for (const std::string& id : batch.job_ids) {
      const std::optional<int> job = ids_.FindJob(id);
      if (!job || listed_[*job]) {
        log_.Note(job ? RepairKind::kRepeated : RepairKind::kGone, id);
        continue;
      }
      listed_[*job] = true;
      const std::optional<int> started = ids_.StartedBatchOf(*job);
      (started ? started_jobs[*started] : free_jobs).push_back(*job);
    }
    History history = HistoryOf(batch);
    for (const auto& [started, jobs] : started_jobs) {
      history.same_members = jobs.size() == batch.job_ids.size() &&
                             jobs.size() == instance_.started_batches[started].size();
      if (!histories_[started].known) histories_[started] = history;
      if (history.same_members && history.route[0] == nullptr) continue;
      for (const int job : jobs) NoteJob(RepairKind::kStarted, job);
    }
    if (free_jobs.empty()) return;
    salvage_.plan.batches.push_back(KeepWhatFits(std::move(free_jobs)));
    history.same_members = salvage_.plan.batches.back().size() == batch.job_ids.size();
    histories_.push_back(history);
  }

  int LargestFamily(const JobList& jobs) const {
    absl::flat_hash_map<int, int64_t> loads;
    int largest = instance_.jobs[jobs[0]].family;
    int64_t largest_load = 0;
    for (const int job : jobs) {
      const JobData& data = instance_.jobs[job];
      if (const int64_t load = loads[data.family] += data.size; load > largest_load) {
        largest = data.family;
        largest_load = load;
      }
    }
    return largest;
  }

  // The longest jobs stay, because short ones add least to whichever batch takes them in.
  JobList KeepWhatFits(JobList jobs) {
    std::ranges::sort(jobs, {}, [&](int job) {
      return std::pair(-instance_.jobs[job].time[0] - instance_.jobs[job].time[1], job);
    });
    const int family = LargestFamily(jobs);
    JobList kept;
    int room = instance_.capacity;
    for (const int job : jobs) {
      const JobData& data = instance_.jobs[job];
      if (data.family == family && data.size <= room) {
        kept.push_back(job);
        room -= data.size;
      } else {
        NoteJob(data.family == family ? RepairKind::kOverCapacity : RepairKind::kOtherFamily, job);
        salvage_.loose_jobs.push_back(job);
      }
    }
    std::ranges::sort(kept);
    return kept;
  }

  void ReadRoute(int batch) {
    History& history = histories_[batch];
    if (!history.known) return;
    if (history.has_surplus_operations) batch_notes_.emplace(batch, RepairKind::kOperationSurplus);
    const int first_stage = batch < instance_.started_count() ? 1 : 0;
    // A batch that has started since is expected to be ready at another time.
    if (first_stage == 1 && history.route[0] != nullptr) history.same_members = false;
    if (first_stage == 1) history.route[0] = nullptr;

    for (int stage = first_stage; stage < instance_.stage_count; ++stage) {
      const Operation* operation = history.route[stage];
      if (operation == nullptr) {
        batch_notes_.emplace(batch, RepairKind::kOperationMissing);
      } else if (const auto machine = ids_.FindMachine(stage, operation->machine_id)) {
        salvage_.plan.sequences[stage][*machine].push_back(batch);
        if (history.same_members &&
            TimesChanged(batch, *operation, instance_.machines[stage][*machine])) {
          batch_notes_.emplace(batch, RepairKind::kRetimed);
        }
      } else {
        log_.NoteGoneMachine(operation->machine_id);
        batch_notes_.emplace(batch, RepairKind::kMachineGone);
      }
    }
  }

  // Whether the operation can no longer run as it was timed. A schedule may come without times.
  bool TimesChanged(int batch, const Operation& operation, const Machine& machine) const {
    if (operation.end_time <= 0 || operation.position < 1) return false;
    const Profile profile = ProfileOf(instance_, salvage_.plan.batches[batch]);
    const double duration = Duration(profile, operation.stage - 1, operation.position);
    const double earliest = instance_.origin + std::max(profile.release, machine.available_time);
    const double tolerance = 1e-6 * duration + 1e-12 * operation.end_time;
    return std::abs(operation.end_time - operation.start_time - duration) > tolerance ||
           operation.start_time < earliest - tolerance;
  }

  void OrderSequences(int stage) {
    const auto old_position = [&](int batch) { return histories_[batch].route[stage]->position; };
    for (int machine = 0; machine < instance_.machine_count(stage); ++machine) {
      Sequence& sequence = salvage_.plan.sequences[stage][machine];
      std::ranges::stable_sort(sequence, {}, old_position);
      int position = instance_.machines[stage][machine].completed_batches;
      for (const int batch : sequence) {
        if (old_position(batch) != ++position) batch_notes_.emplace(batch, RepairKind::kRenumbered);
      }
    }
  }

  // Counting from the first start makes it harmless if the caller has reset the clock since.
  void KeepOldStarts() {
    double first_start = std::numeric_limits<double>::infinity();
    for (int stage = 0; stage < instance_.stage_count; ++stage) {
      for (const History& history : histories_) {
        const Operation* operation = history.route[stage];
        std::optional<double>& start = salvage_.old_starts[stage].emplace_back();
        if (operation != nullptr && std::abs(operation->start_time) <= kMaxTime) {
          start = operation->start_time;
          first_start = std::min(first_start, *start);
        }
      }
    }
    for (std::vector<std::optional<double>>& starts : salvage_.old_starts) {
      for (std::optional<double>& start : starts) {
        if (start) *start -= first_start;
      }
    }
  }

  const Instance& instance_;
  const IdIndex ids_;
  RepairLog& log_;
  Salvage salvage_;
  std::vector<History> histories_;  // By the plan's batch.
  std::vector<bool> listed_;        // By job.
  // A set, so that what happens to a batch at both stages counts its jobs once.
  std::set<std::pair<int, RepairKind>> batch_notes_;
};

}  // namespace

Salvage SalvageSchedule(const Instance& instance, const Schedule& schedule, RepairLog& log) {
  return Salvager(instance, log).Run(schedule);
}

}  // namespace fabsched
