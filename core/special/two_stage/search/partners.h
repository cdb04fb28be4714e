// Whom a job should try to share a batch with, or to change places with.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace fabsched::special::two_stage {

// For each free job, a row of jobs of its family from which moves draw uniformly; a job appears
// more often to be drawn more often. Takes 128 bytes a job.
class PartnerTable {
 public:
  static constexpr int kRowLength = 64;

  explicit PartnerTable(size_t job_count = 0) : partners_(job_count * kRowLength) {}

  int partner(int job, int column) const { return partners_[job * kRowLength + column]; }
  std::span<uint16_t> row(int job) {
    return std::span(partners_).subspan(static_cast<size_t>(job) * kRowLength, kRowLength);
  }

 private:
  std::vector<uint16_t> partners_;
};

}  // namespace fabsched::special::two_stage
