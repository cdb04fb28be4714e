#pragma once

#include <cstddef>
#include <limits>
#include <span>
#include <vector>

#include "core/special/generations/member.h"

namespace fabsched::special {

// What an operator decides about a child. A local search makes a plan of it.
struct Blueprint {
  // Keys say when a batch or a job should run: from 0, first, to 1, last.
  struct Batch {
    JobList jobs;
    float first_key;  // At its first stage.
    float last_key;
  };

  // The parent's own batches, in one batch fewer.
  static Blueprint Tighter(const Instance& instance, const Member& parent);

  // The given batches, in the parent's order.
  static Blueprint Around(const Instance& instance, std::span<const JobList> batches,
                          const Member& parent);

  void Inherit(const Instance& instance, const Member& donor, int batch) {
    batches.push_back({donor.plan.batches[batch], donor.batch_keys[0][batch],
                       donor.batch_keys[instance.stage_count > 1 ? 1 : 0][batch]});
  }

  const Member& parent;        // Supplies whatever is left open.
  std::vector<float> keys;     // By job.
  std::vector<Batch> batches;  // The most wanted first. One that repeats a job is passed over.
  size_t most_batches = std::numeric_limits<size_t>::max();
  // By job, in place of keys and batches: the member whose machines, mates and times it takes.
  std::vector<const Member*> sources;
};

float MeanKey(const JobList& jobs, std::span<const float> job_keys);

}  // namespace fabsched::special
