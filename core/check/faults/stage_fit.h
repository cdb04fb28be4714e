#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "core/check/faults/field_checker.h"
#include "core/model/eligibility.h"
#include "core/model/problem.h"

namespace fabsched {

// Checks that some machine of one stage may run a step, or a started batch, and says why if none
// may. The stage must outlive it.
class StageFit {
 public:
  StageFit(const Stage& stage, int index);

  // `step_index` is the step's place in the job's list.
  void CheckStep(const Job& job, const Step& step, int step_index, FieldChecker& check) const;

  // For jobs that stay together, each of which has passed CheckStep at this stage.
  void CheckBatch(std::span<const Job* const> jobs, FieldChecker& check) const;

 private:
  // The words of a fault differ between a job and a batch.
  struct Load {
    int64_t size;
    const char* before_size;
    const char* after_size;
    const char* what;
  };

  void CheckMachineIds(const Step& step, int step_index, FieldChecker& check) const;
  void CheckMaxTime(std::span<const Job* const> jobs, MachineSet machines,
                    FieldChecker& check) const;
  void CheckRoom(const Load& load, absl::string_view family, MachineSet allowed,
                 FieldChecker& check) const;

  int index_;
  Eligibility eligibility_;
  absl::flat_hash_map<absl::string_view, int> family_capacity_;
};

}  // namespace fabsched
