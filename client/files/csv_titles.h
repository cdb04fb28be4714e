// What people call the columns of a CSV of jobs.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "absl/strings/string_view.h"

namespace fabsched::client {

enum class JobField : uint8_t {
  kId,
  kStage1Time,
  kStage2Time,
  kSize,
  kDeteriorationRate,
  kFamily,
  kReleaseTime,
};
inline constexpr size_t kJobFieldCount = 7;

struct Title {
  std::optional<JobField> field;
  bool is_own_name = false;     // It is the field's documented name, not an alias.
  bool is_later_stage = false;  // It is the time of a third stage, which must not be ignored.
  bool in_percent = false;
  absl::string_view time_unit;  // Such as "minutes"; empty if it names none.
};

// Case, spacing and punctuation make no difference, and a unit may follow: "Stage 1 Time (min)".
Title ReadTitle(absl::string_view text);

// The documented name, such as "stage1_time".
absl::string_view NameOf(JobField field);

}  // namespace fabsched::client
