// Jobs as the linear program sees them: identical ones are one type with a count.
#pragma once

#include <cstdint>
#include <vector>

#include "core/special/plain_instance.h"

namespace fabsched::special::two_stage {

struct JobType {
  int count() const { return static_cast<int>(jobs.size()); }

  Profile profile;
  int size = 0;  // In its family's unit. It may be 0.
  int family = 0;
  std::vector<int> jobs;  // A started batch stands as its first job.
};

// Sizes are rounded down where a knapsack over the true capacity would be slow, so every batch
// that fits still does.
struct TypeFamily {
  int begin = 0;  // Its types are consecutive.
  int end = 0;
  int capacity = 0;
  int least_batches = 0;
  bool is_started = false;  // Each started batch is a family of one type.
};

// The types in a batch, rising, each as often as it occurs.
using TypeList = std::vector<int>;

struct JobTypes {
  static JobTypes From(const PlainInstance& instance);

  // Whether there would be more than `most`, without the cost of sorting the jobs.
  static bool AreMoreThan(const PlainInstance& instance, int most);

  int size() const { return static_cast<int>(types.size()); }
  std::vector<int> Counts() const;
  int64_t PairCount() const;  // Ordered pairs of types that are of one family.
  TypeList TypesOf(const JobList& batch) const;

  std::vector<JobType> types;
  std::vector<TypeFamily> families;
  std::vector<int> type_of;  // By job; -1 for all but the first job of a started batch.
};

}  // namespace fabsched::special::two_stage
