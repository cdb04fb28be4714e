#pragma once

#include <optional>
#include <vector>

#include "core/check/skipped_jobs.h"
#include "core/check/violations/batch_flagger.h"
#include "core/model/id_index.h"
#include "core/model/instance.h"

namespace fabsched {

// Which steps each of the caller's batches holds. Every step belongs in one batch. Where batches
// keep their members, a job's first step stands for both.
class Roster {
 public:
  Roster(const Instance& instance, const IdIndex& ids, const SkippedJobs& skipped,
         const BatchFlagger& flagger);

  // Returns the known steps that no earlier batch has claimed, and flags the rest. With no stage,
  // the batch claims each job's first step.
  StepList Claim(int index, const Batch& batch, std::optional<int> stage);

  void CheckStartedMembers(int index, const StepList& steps) const;

  // Comes after every claim.
  void CheckNoStepIsMissing(ViolationList& violations) const;

 private:
  const Instance& instance_;
  const IdIndex& ids_;
  const SkippedJobs& skipped_;
  const BatchFlagger& flagger_;
  std::vector<std::optional<int>> batch_of_;       // By step.
  std::vector<std::optional<int>> last_batch_of_;  // By job.
};

}  // namespace fabsched
