// What a column of a table can say about a job.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/strings/string_view.h"

namespace fabsched::client {

// The last N of the stageN_ columns. With more, a title such as "T25" would pass for a stage's
// time.
inline constexpr int kMaxStageColumns = 10;

enum class FieldKind : uint8_t {
  kId,
  kTime,
  kSize,
  kDeteriorationRate,
  kFamily,
  kReleaseTime,
  // From here on, a column that cannot be read is left out, unless it was asked for: an export may
  // have a "Due" or a "Weight" that means something else.
  kWeight,
  kDueTime,
  kDeadline,
  kStepFamily,
  kMaxWait,
  kMaxTime,
  kMachines,
  // Only a table with a row for each step has these.
  kStep,
  kStage,
  kMinWait,
  kLatestStart,
};

struct JobField {
  FieldKind kind = FieldKind::kId;
  int stage = 0;  // The N of a stageN_ column, and otherwise 0.

  friend auto operator<=>(const JobField&, const JobField&) = default;

  // The documented name, such as "stage1_time".
  std::string name() const;

  // Whether it is a point in time, a length of time, or any kind of number.
  bool is_moment() const;
  bool is_duration() const;
  bool is_numeric() const;

  // Whether a column of this title may well be about something else. "T4" can be a temperature.
  bool is_extra() const;

  // Whether a plan that lacks it may break a rule, as with a deadline.
  bool is_limit() const;

  // Whether only a table with a row for each step has it.
  bool is_of_step_row() const;
};

// Every field, of as many stages as a problem can have.
std::vector<JobField> AllJobFields();

// By its documented name, with - for _ if need be.
std::optional<JobField> JobFieldNamed(absl::string_view name);

// What else people call it, in lower case and without spaces or punctuation.
std::vector<std::string> AliasesOf(JobField field);

}  // namespace fabsched::client
