// What the title of a column says about its cells.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "absl/strings/string_view.h"
#include "absl/time/time.h"
#include "client/files/date_reader.h"
#include "client/files/job_field.h"

namespace fabsched::client {

// How a column writes an hour and a half, or as minutes and seconds a minute and a half.
enum class Notation : uint8_t {
  kUnstated,
  kHoursColonMinutes,    // 1:30
  kHoursDotMinutes,      // 1.30
  kHoursMinutes,         // 0130
  kHoursMinutesSeconds,  // 013000
  kMinutesColonSeconds,  // 1:30
  kDaysColonHours,       // 0:01:30
};

struct Title {
  std::optional<JobField> field;
  bool is_own_name = false;  // It is the field's documented name, not an alias.

  // The rest comes from a remark after the name.
  bool in_percent = false;
  std::string zone_name;
  std::optional<absl::Duration> time_unit;
  Notation notation = Notation::kUnstated;
  std::optional<DateOrder> date_order;
  std::string unknown_remark;  // It may be a unit, such as "shifts".
};

// Case, spacing and punctuation make no difference, and a remark may follow: "Stage 1 Time (min)".
// The `unit` from a row of units counts as such a remark.
Title ReadTitle(absl::string_view text, absl::string_view unit = "");

// Whether a cell states a unit or notation, as "min", "[h]", "%", "pcs" and "dd.mm.yyyy" do.
bool IsUnit(absl::string_view cell);

// Only the letters and digits, in lower case.
std::string Squeezed(absl::string_view text);

}  // namespace fabsched::client
