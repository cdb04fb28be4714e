#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "absl/strings/string_view.h"
#include "core/model/findings.h"
#include "core/model/instance.h"

namespace fabsched {

// What can happen to a job of an initial schedule, in the order in which it is reported.
enum class RepairKind {
  kGone,
  kRepeated,
  kStarted,
  kStepDone,
  kSplit,
  kPinned,
  kOtherFamily,
  kOverCapacity,
  kOverMaxTime,
  kUnqualified,
  kNew,
  kMachineGone,
  kOperationMissing,
  kOperationSurplus,
  kEmptyBatch,  // Counts batches, not jobs.
  kCircle,
  kReplanned,
  kCleaningAdded,
  kCleaningDropped,
  kRenumbered,
  kRetimed,
};

// Sums up the repairs by kind, so that their size does not grow with the problem.
class RepairLog {
 public:
  explicit RepairLog(const Instance& instance) : instance_(instance) {}

  // A job counts once under each kind, but for its repeated entries.
  void NoteJob(RepairKind kind, int job);
  void Note(RepairKind kind, std::span<const int> steps);
  void NoteUnknownJob(absl::string_view id);
  void NoteEmptyBatch() { ++entries_[RepairKind::kEmptyBatch].count; }
  void NoteGoneMachine(const std::string& machine_id);

  bool empty() const { return entries_.empty(); }
  // From now on no job is noted.
  void Close() { is_closed_ = true; }

  std::vector<Repair> ToRepairs() const;

 private:
  struct Entry {
    int64_t count = 0;
    std::vector<std::string> job_ids;  // The first few hundred.
    std::vector<bool> is_noted;        // By job.
  };

  void Add(RepairKind kind, absl::string_view job_id);
  std::string Describe(RepairKind kind, int64_t count) const;

  const Instance& instance_;
  std::map<RepairKind, Entry> entries_;
  std::set<std::string> gone_machines_;
  absl::flat_hash_set<std::string> unknown_jobs_;
  bool is_closed_ = false;
};

}  // namespace fabsched
