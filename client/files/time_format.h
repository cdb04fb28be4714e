#pragma once

#include "absl/time/civil_time.h"
#include "client/files/csv_rows.h"
#include "client/files/format_code.h"

namespace fabsched::client {

// A spreadsheet stores a date, a time of day and a duration alike as a number of days, and only the
// format tells them apart. The value is 2026-12-21, 2026-12-21 14:30:00, 14:30:00 or 3 days
// 2:00:00.
SheetCell RenderTime(const FormatSection& format, double days, absl::CivilDay epoch);

}  // namespace fabsched::client
