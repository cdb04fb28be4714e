#pragma once

#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "client/files/problem_file.h"
#include "tests/client/matchers.h"

namespace fabsched::client {

// All that comes of reading some bytes as the file f.csv.
struct Reading {
  absl::Status status;
  ProblemFile file;
  std::string notes;  // One a line.

  // One a line, or the error.
  std::string jobs() const {
    if (!status.ok()) return status.ToString();
    std::string text;
    for (const v1::Job& job : file.problem.jobs())
      absl::StrAppend(&text, job.ShortDebugString(), "\n");
    return text;
  }

  // With spaces between them, or the error.
  std::string ids() const {
    if (!status.ok()) return status.ToString();
    return absl::StrJoin(file.problem.jobs(), " ",
                         [](std::string* out, const v1::Job& job) { *out += job.id(); });
  }

  const v1::Job& job(int index) const {
    EXPECT_LT(index, file.problem.jobs_size()) << status;
    return index < file.problem.jobs_size() ? file.problem.jobs(index)
                                            : v1::Job::default_instance();
  }
};

inline Reading ReadBytes(const std::string& bytes, const ReadOptions& options) {
  Notes notes;
  const absl::StatusOr<ProblemFile> file = ParseProblem("f.csv", bytes, options, notes);
  return {file.status(), file.value_or(ProblemFile{}), absl::StrJoin(notes, "\n")};
}

// For a shop with two machines at each stage, on a computer whose zone is UTC.
inline Reading Read(const std::string& bytes, ReadOptions options = {}, int stages = 1) {
  options.shop = {.machines = std::vector(stages, 2), .capacities = {100}};
  options.clock.zone = options.clock.zone.value_or(absl::UTCTimeZone());
  return ReadBytes(bytes, options);
}

// 2026-12-21 00:00 UTC in Unix minutes: `date -ud 2026-12-21 +%s`, over 60.
inline constexpr double kDecember21 = 1'797'811'200.0 / 60;

}  // namespace fabsched::client
