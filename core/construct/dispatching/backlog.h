#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/construct/draft/urgency.h"
#include "core/model/instance.h"

namespace fabsched::drafting {

// The jobs that wait to be dispatched, each at its lead stage and in order of rank. A started batch
// waits as its first job. It takes a bit for each job and machine.
class Backlog {
 public:
  Backlog(const Instance& instance, const Urgency& urgency, std::span<const int> jobs);

  // The members of the started batch that the job stands for, or null.
  const JobList* StartedBatchOf(int job) const { return started_[job]; }

  // Among the first jobs that the machine may run, the first of each family.
  std::vector<int> FirstOfFamilies(int stage, int machine, int most_families) const;

  // The job, and those after it in its family that the machine may run: enough for a few batches.
  std::vector<int> Mates(int job, int machine) const;

  void Remove(int job);

 private:
  static constexpr int kNoRank = -1;
  using Bits = std::vector<uint64_t>;  // By rank.

  // A copy of what the scans read, which spares them a cache miss or two for each job.
  struct Entry {
    int job = 0;
    int size = 0;
    int family = kNoFamily;  // None for a started batch.
    int previous = kNoRank;  // In its family.
    int next = kNoRank;
  };

  struct Line {
    std::vector<Entry> entries;  // By rank.
    Bits waiting;
    std::vector<Bits> runnable;  // By machine.
  };

  void Index(int stage);

  const Instance& instance_;
  const Urgency& urgency_;
  std::vector<int> rank_of_;             // By job, in the line of its lead stage.
  std::vector<const JobList*> started_;  // By job.
  std::array<Line, kMaxLineStages> lines_;
};

}  // namespace fabsched::drafting
