#pragma once

#include <string>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "absl/strings/string_view.h"
#include "core/model/findings.h"
#include "core/model/problem.h"

namespace fabsched {

// The jobs that skip_bad_jobs leaves out.
class SkippedJobs {
 public:
  void Add(const std::string& id, absl::string_view description);

  int count() const { return count_; }
  bool Has(absl::string_view id) const { return ids_.contains(id); }

  // At most 1,000 and about 250 KB, and then an entry that counts the rest.
  std::vector<SkippedJob> List() const;

  // A batch that is left with no job goes too.
  Problem DropFrom(Problem problem) const;
  std::vector<Batch> DropFrom(std::vector<Batch> batches) const;

 private:
  absl::flat_hash_set<std::string> ids_;
  std::vector<SkippedJob> listed_;
  size_t listed_bytes_ = 0;
  int count_ = 0;
};

}  // namespace fabsched
