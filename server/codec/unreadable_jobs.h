#pragma once

#include <map>
#include <string>
#include <utility>

#include "absl/strings/string_view.h"
#include "core/model/findings.h"

namespace fabsched::server {

// The jobs of a request with skip_bad_jobs that have a fault which only the wire shows, such as
// text that is not UTF-8. Each reaches the core as a stand-in with nothing but an id. The core
// skips that as it does any bad job, so the other jobs keep their indices in its messages.
class UnreadableJobs {
 public:
  bool empty() const { return faults_.empty(); }
  bool Has(int index) const { return faults_.contains(index); }

  // `index` counts the jobs of the request from 0.
  void Add(int index, std::string fault) { faults_.emplace(index, std::move(fault)); }

  // The request with the stand-ins in place. It must have passed CheckWire.
  std::string Replace(absl::string_view request) const;

  // The real fault for a stand-in, and otherwise the core's own description.
  const std::string& CauseOf(const SkippedJob& skipped) const;

 private:
  std::map<int, std::string> faults_;
};

}  // namespace fabsched::server
