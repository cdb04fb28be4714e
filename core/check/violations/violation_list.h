#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/model/findings.h"

namespace fabsched {

// Gathers violations, up to a size that a response can always carry.
class ViolationList {
 public:
  void Add(std::optional<int> batch_index, std::vector<std::string> job_ids,
           std::string description);

  bool empty() const { return violations_.empty(); }

  // In the order of their batches, and then a count of those left out, if any are.
  std::vector<Violation> Finish() &&;

 private:
  std::vector<Violation> violations_;
  size_t bytes_ = 0;
  int64_t left_out_ = 0;
};

}  // namespace fabsched
