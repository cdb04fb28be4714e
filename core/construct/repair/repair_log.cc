#include "core/construct/repair/repair_log.h"

#include <utility>

#include "absl/strings/str_cat.h"
#include "core/model/limits.h"
#include "core/model/wording.h"

namespace fabsched {
namespace {

constexpr size_t kMaxJobsPerRepair = 300;

}  // namespace

void RepairLog::NoteJob(RepairKind kind, int job) {
  if (is_closed_) return;
  std::vector<bool>& is_noted = entries_[kind].is_noted;
  is_noted.resize(instance_.jobs.size());
  if (!is_noted[job] || kind == RepairKind::kRepeated) Add(kind, instance_.job_ids[job]);
  is_noted[job] = true;
}

void RepairLog::Note(RepairKind kind, std::span<const int> steps) {
  for (const int step : steps) NoteJob(kind, instance_.steps[step].job);
}

void RepairLog::NoteUnknownJob(absl::string_view id) {
  if (unknown_jobs_.emplace(id).second) Add(RepairKind::kGone, id);
}

void RepairLog::Add(RepairKind kind, absl::string_view job_id) {
  Entry& entry = entries_[kind];
  ++entry.count;
  if (entry.job_ids.size() < kMaxJobsPerRepair && job_id.size() <= kMaxIdBytes) {
    entry.job_ids.emplace_back(job_id);
  }
}

void RepairLog::NoteGoneMachine(const std::string& machine_id) {
  gone_machines_.insert(machine_id);
}

std::string RepairLog::Describe(RepairKind kind, int64_t count) const {
  const std::string jobs = Count(count, "job", "jobs");
  switch (kind) {
    case RepairKind::kGone:
      return absl::StrCat("dropped ", jobs, " that the problem no longer has");
    case RepairKind::kRepeated:
      return absl::StrCat("dropped ", Count(count, "repeated entry", "repeated entries"),
                          " of a job, keeping its first");
    case RepairKind::kStarted:
      return absl::StrCat("scheduled only stage 2 for ", jobs, " now in a started batch");
    case RepairKind::kStepDone:
      return absl::StrCat("dropped steps of ", jobs, " that are done, or no longer on the route");
    case RepairKind::kSplit:
      return absl::StrCat("gave ", jobs, " a batch for each stage, as the problem has rebatching");
    case RepairKind::kPinned:
      return absl::StrCat("moved ", jobs, " into a pinned batch");
    case RepairKind::kOtherFamily:
      return absl::StrCat("moved ", jobs, " out of a batch of another family");
    case RepairKind::kOverCapacity:
      return absl::StrCat("moved ", jobs, " out of a batch that exceeded the capacity");
    case RepairKind::kOverMaxTime:
      return absl::StrCat("moved ", jobs, " out of a batch that ran longer than a max_time");
    case RepairKind::kUnqualified:
      return absl::StrCat("moved ", jobs, " off a machine that may not run the step");
    case RepairKind::kNew:
      return absl::StrCat("added ", jobs, " that the initial schedule lacked");
    case RepairKind::kMachineGone:
      return absl::StrCat("moved ", jobs, " off ",
                          gone_machines_.size() == 1 ? "machine " : "machines ",
                          QuoteSome(std::vector(gone_machines_.begin(), gone_machines_.end())),
                          ", which the problem no longer has");
    case RepairKind::kOperationMissing:
      return absl::StrCat("chose a machine for ", jobs, " whose batch had none at some stage");
    case RepairKind::kOperationSurplus:
      return absl::StrCat("dropped operations of ", jobs, " at an unknown or repeated stage");
    case RepairKind::kEmptyBatch:
      return absl::StrCat("dropped ", Count(count, "empty batch", "empty batches"));
    case RepairKind::kCircle:
      return absl::StrCat("moved ", jobs, " out of a circle of batches that waited on each other");
    case RepairKind::kReplanned:
      return absl::StrCat("planned every step of ", jobs,
                          " afresh, to keep a queue-time limit or hold up no others");
    case RepairKind::kCleaningAdded:
      return absl::StrCat("added a cleaning that is due before ", jobs);
    case RepairKind::kCleaningDropped:
      return absl::StrCat("dropped a cleaning before ", jobs, " at a stage that has none");
    case RepairKind::kRenumbered:
      return absl::StrCat("renumbered the positions of ", jobs, ", keeping their order");
    case RepairKind::kRetimed:
      return absl::StrCat("retimed ", jobs,
                          " whose times, rates, releases or machine's availability changed");
  }
  return {};
}

std::vector<Repair> RepairLog::ToRepairs() const {
  std::vector<Repair> repairs;
  for (const auto& [kind, entry] : entries_) {
    Repair repair = {.job_ids = entry.job_ids, .description = Describe(kind, entry.count)};
    const int64_t unlisted = entry.count - std::ssize(entry.job_ids);
    if (unlisted > 0 && kind != RepairKind::kEmptyBatch) {
      absl::StrAppend(&repair.description, " (", unlisted, " of them not listed)");
    }
    repairs.push_back(std::move(repair));
  }
  return repairs;
}

}  // namespace fabsched
