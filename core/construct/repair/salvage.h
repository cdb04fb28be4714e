#pragma once

#include <vector>

#include "core/construct/repair/kept_batch.h"
#include "core/construct/repair/repair_log.h"
#include "core/model/id_index.h"

namespace fabsched {

// Finds what is still of use in an earlier schedule.
class Salvager {
 public:
  Salvager(const Instance& instance, RepairLog& log);

  // The batch must outlive it.
  void Read(const Batch& batch);

  // By stage, then machine, then position, with the pins first; those without a machine go by their
  // old starts. No step is in two. Without rebatching a batch is there at each of its stages.
  std::vector<KeptBatch> Finish() &&;

 private:
  // The first operation that one of the caller's batches has at each stage.
  using Visits = absl::InlinedVector<const Operation*, kMaxKeptStages>;

  void ReadOneStage(const Batch& batch, const Operation& operation);
  void ReadAllStages(const Batch& batch, const JobList& jobs, const Visits& visits);
  void MatchPins(const Batch& batch, const Operation& operation, StepList& steps);
  bool List(int step);
  KeptBatch Blank(int stage, const Visits& visits) const;
  void Add(const Batch& batch, KeptBatch kept);

  const Instance& instance_;
  const IdIndex ids_;
  RepairLog& log_;
  std::vector<KeptBatch> kept_;               // The pins come first.
  std::vector<bool> is_listed_;               // By step.
  std::vector<int> pin_of_;                   // By step.
  std::vector<const Operation*> last_visit_;  // By job.
  std::vector<bool> is_started_kept_;
};

}  // namespace fabsched
