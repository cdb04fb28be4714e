#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/special/line_plan.h"
#include "core/special/two_stage/search/lanes.h"
#include "core/special/two_stage/search/search_space.h"

namespace fabsched::special::two_stage {

// Some of a batch's jobs, named by one of its members. A batch's members form a ring.
struct Part {
  enum Extent : uint16_t {
    kNothing,
    kJob,
    kPair,
    kBatch,
    kExtents
  };  // A pair is the job and the next.

  int job;
  Extent extent;
};

// Which jobs are in which batch, during an anneal. It keeps the size and profile of every part, and
// of what the part would leave behind, so that any exchange of two parts is priced without a loop.
// There are as many batch numbers as could ever be needed; those not in use are spare. Takes about
// 200 bytes a job.
class Packing {
 public:
  struct alignas(32) Membership {
    int batch = 0;
    int next = 0;
    int room = 0;  // In its batch.
    std::array<int, Part::kExtents> size = {};
  };

  Packing(const SearchSpace& space, const LinePlan& plan);

  const Membership& membership(int job) const { return memberships_[job]; }

  int batch_of(int job) const { return memberships_[job].batch; }
  int next(int job) const { return memberships_[job].next; }
  int room_beside(int job) const { return memberships_[job].room; }
  const JobList& jobs(int batch) const { return batches_[batch]; }

  int size(Part part) const { return memberships_[part.job].size[part.extent]; }
  Lanes lanes(Part part) const { return splits_[part.job][part.extent].part; }
  Lanes lanes_without(Part part) const { return splits_[part.job][part.extent].rest; }
  Lanes lanes_after(Part leaving, Part joining) const {
    return Max(lanes_without(leaving), lanes(joining));
  }
  Lanes batch_lanes(int batch) const { return lanes({batches_[batch][0], Part::kBatch}); }

  // The jobs of a part; `pair` may hold them.
  std::span<const int> JobsOf(Part part, std::array<int, 2>& pair) const;

  // The effort of an exchange between batches as big as the job's.
  int64_t ChangeEffort(int job) const { return 16 * std::ssize(batches_[batch_of(job)]); }

  // An empty batch, for as long as some batch holds two jobs.
  int spare_batch() const { return spare_.back(); }

  // Capacity and families are the caller's care.
  void Exchange(Part first, Part second);
  void SplitOff(int job);  // Into the spare batch.
  void Merge(int from, int into);

  // The caller also refills the batches that the jobs come from.
  void Refill(int batch, const JobList& jobs);

  // Changes the order of a batch's ring, and so which of its jobs make pairs.
  void Reorder(int job);

 private:
  struct Split {
    Lanes part = {};
    Lanes rest = {};
  };

  void Transfer(int job, int from, int to);
  void Describe(int batch);

  const SearchSpace& space_;
  std::vector<JobList> batches_;
  std::vector<Membership> memberships_;                    // By job.
  std::vector<std::array<Split, Part::kExtents>> splits_;  // By job.
  std::vector<int> spare_;
};

}  // namespace fabsched::special::two_stage
