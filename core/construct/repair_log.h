#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "core/model/findings.h"

namespace fabsched {

// What can happen to a job of an initial schedule, in the order in which it is reported.
enum class RepairKind {
  kGone,
  kRepeated,
  kStarted,
  kOtherFamily,
  kOverCapacity,
  kNew,
  kMachineGone,
  kOperationMissing,
  kOperationSurplus,
  kEmptyBatch,  // Counts batches, not jobs.
  kRenumbered,
  kRetimed,
};

// Sums up the repairs by kind, so that their size does not grow with the problem.
class RepairLog {
 public:
  // Noting a job twice under one kind counts it twice.
  void Note(RepairKind kind, const std::string& job_id);
  void NoteEmptyBatch() { ++entries_[RepairKind::kEmptyBatch].count; }
  void NoteGoneMachine(const std::string& machine_id);

  std::vector<Repair> ToRepairs() const;

 private:
  struct Entry {
    int64_t count = 0;
    std::vector<std::string> job_ids;  // The first few hundred.
  };

  std::string Describe(RepairKind kind, int64_t count) const;

  std::map<RepairKind, Entry> entries_;
  std::set<std::string> gone_machines_;
};

}  // namespace fabsched
