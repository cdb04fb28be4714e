#include "core/construct/repair_log.h"

#include <utility>

#include "absl/strings/str_cat.h"
#include "core/model/limits.h"
#include "core/model/wording.h"

namespace fabsched {
namespace {

constexpr size_t kMaxJobsPerRepair = 300;

}  // namespace

void RepairLog::Note(RepairKind kind, const std::string& job_id) {
  Entry& entry = entries_[kind];
  ++entry.count;
  if (entry.job_ids.size() < kMaxJobsPerRepair && job_id.size() <= kMaxIdBytes) {
    entry.job_ids.push_back(job_id);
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
    case RepairKind::kOtherFamily:
      return absl::StrCat("moved ", jobs, " out of a batch of another family");
    case RepairKind::kOverCapacity:
      return absl::StrCat("moved ", jobs, " out of a batch that exceeded the capacity");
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
    case RepairKind::kRenumbered:
      return absl::StrCat("renumbered the positions of ", jobs, ", keeping their order");
    case RepairKind::kRetimed:
      return absl::StrCat("retimed ", jobs,
                          " whose times, rates, releases or machine's available time changed");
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
