#pragma once

#include <optional>

#include "core/model/instance.h"
#include "core/model/schedule.h"

namespace fabsched::drafting {

// What is still of use of one of the caller's batches, at one stage. Its jobs may run together.
struct KeptBatch {
  // Never NaN, whatever the caller sent.
  double old_start() const {
    return operation != nullptr && std::abs(operation->start_time) <= kMaxTime
               ? operation->start_time
               : -kNever;
  }

  int stage = 0;
  JobList jobs;
  const Operation* operation = nullptr;  // The caller's, if it had one.
  std::optional<int> machine;            // The operation's, if that may still run the jobs.
  bool is_whole = false;                 // It has the very jobs that the caller gave it.
};

}  // namespace fabsched::drafting
