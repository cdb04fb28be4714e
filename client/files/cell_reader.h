#pragma once

#include <map>
#include <optional>

#include "absl/status/statusor.h"
#include "client/files/csv_numbers.h"
#include "client/files/date_reader.h"
#include "client/files/job_table.h"
#include "client/files/problem_clock.h"

namespace fabsched::client {

// Reads the numeric cells of a table, and puts its times on the problem's clock.
class CellReader {
 public:
  CellReader(const JobTable& table, std::optional<char> decimal_mark, ProblemClock& clock);

  // The field has a column. An error gives the cause but no place, and is a FailedPrecondition if
  // a flag or a better title would mend it.
  absl::StatusOr<double> Number(const CsvRow& row, JobField field);

 private:
  struct Column {
    Title title;
    NumberReader numbers;
    bool has_compact_dates = false;  // 20261221 is a date only if all its column is like it.
  };

  absl::StatusOr<double> Duration(absl::string_view cell, const Column& column);
  absl::StatusOr<double> Moment(absl::string_view cell, JobField field, const Column& column);
  absl::StatusOr<double> InProblemUnit(double number, const Title& title);

  const JobTable& table_;
  ProblemClock& clock_;
  DateReader dates_;
  std::map<JobField, Column> columns_;
};

}  // namespace fabsched::client
