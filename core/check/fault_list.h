#pragma once

#include <cstdint>
#include <string>

#include "absl/status/status.h"

namespace fabsched {

// Gathers the faults of an input into one message of under 4 KB, a fault to a line.
class FaultList {
 public:
  FaultList() = default;
  explicit FaultList(size_t most_bytes) : most_bytes_(most_bytes) {}

  // `describe` returns the fault's text. It is not called once the message is full, so that a
  // million faults cost little more than none.
  template <typename Describe>
  void Add(Describe describe) {
    ++count_;
    if (left_out_ > 0 || !Append(describe())) ++left_out_;
  }

  int64_t count() const { return count_; }
  bool empty() const { return count_ == 0; }

  // OK if there are no faults, and InvalidArgument otherwise.
  absl::Status ToStatus() const;

 private:
  bool Append(const std::string& fault);

  size_t most_bytes_ = 3'500;
  std::string message_;
  size_t encoded_bytes_ = 0;
  int64_t count_ = 0;
  int64_t left_out_ = 0;
};

}  // namespace fabsched
