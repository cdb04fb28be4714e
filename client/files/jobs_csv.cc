#include "client/files/jobs_csv.h"

#include <string>

#include "absl/strings/str_cat.h"
#include "client/files/cell_reader.h"
#include "client/files/column_checks.h"
#include "client/files/csv_columns.h"
#include "client/files/job_reader.h"
#include "client/files/summary_rows.h"
#include "client/files/time_units.h"
#include "client/status_macros.h"
#include "client/text/printable.h"

namespace fabsched::client {
namespace {

bool IsAskedFor(JobField field, const JobColumn& column, const v1::Problem& problem) {
  const v1::Objective& objective = problem.objective();
  const bool counts_lateness = objective.tardiness() > 0 || objective.late_jobs() > 0;
  return !field.is_extra() || column.chosen ||
         (field.kind == FieldKind::kTime && field.stage <= problem.stages_size()) ||
         (field.kind == FieldKind::kDueTime && counts_lateness) ||
         (field.kind == FieldKind::kWeight && (counts_lateness || objective.flow_time() > 0));
}

// Leaves out, with a note, each column that was not asked for and cannot be read.
absl::Status VetColumns(const v1::Problem& problem, CellReader& cells, ProblemClock& clock,
                        JobTable& table, Notes& notes) {
  JobReader reader(table, problem, cells);
  for (auto column = table.columns.begin(); column != table.columns.end();) {
    const JobField field = column->first;
    const ProblemClock untouched = clock;
    const absl::Status meaning = CheckMeaning(table, field, cells, clock, notes);
    // The release comes before the extra columns, and reading its dates starts the calendar.
    const absl::Status fault = meaning.ok() && (field.is_extra() || field.is_moment())
                                   ? reader.FirstFault(field)
                                   : meaning;
    if (IsAskedFor(field, column->second, problem)) {
      FABSCHED_RETURN_IF_ERROR(meaning);  // The faults of its cells are listed with the others.
    } else if (!fault.ok()) {
      notes.push_back(absl::StrCat(fault.message(), ". The column is ignored"));
      clock = untouched;
      column = table.columns.erase(column);
      continue;
    }
    ++column;
  }
  return absl::OkStatus();
}

void NoteConversions(const JobTable& table, ProblemClock& clock, Notes& notes) {
  std::vector<std::string> converted;
  for (const auto& [field, column] : table.columns) {
    const std::optional<absl::Duration> unit = column.title.time_unit;
    if ((field.is_duration() || field.is_moment()) && unit && *unit != clock.Unit()) {
      converted.push_back(Quoted(table.header.cell(column.index)));
    }
  }
  if (converted.empty()) return;
  notes.push_back(absl::StrCat(table.name, ": converted ", Listed(converted), " to ",
                               NameOfTimeUnit(clock.Unit())));
}

}  // namespace

std::optional<absl::Duration> TimeUnitOf(const JobTable& table) {
  for (const auto& [field, column] : table.columns) {
    const bool is_time = field.is_duration() || field.is_moment();
    if (is_time && !field.is_extra() && column.title.time_unit) return column.title.time_unit;
  }
  return std::nullopt;
}

absl::StatusOr<std::vector<int>> AddJobs(JobTable table, std::optional<char> decimal_mark,
                                         ProblemClock& clock, v1::Problem& problem, Notes& notes) {
  FABSCHED_RETURN_IF_ERROR(CheckRequiredColumns(table, problem.stages_size()));
  {
    ProblemClock scratch = clock;  // What is read only to find the totals must leave no trace.
    CellReader amounts(table, decimal_mark, scratch);
    RemoveSummaryRows(amounts, table, notes);
  }
  CellReader cells(table, decimal_mark, clock);
  FABSCHED_RETURN_IF_ERROR(VetColumns(problem, cells, clock, table, notes));
  NoteConversions(table, clock, notes);

  JobReader reader(table, problem, cells);
  std::vector<int> lines;
  for (const CsvRow& row : table.rows) {
    *problem.add_jobs() = reader.Read(row, /*default_release=*/clock.PlainNow());
    lines.push_back(row.line);
  }
  FABSCHED_RETURN_IF_ERROR(reader.status());
  return lines;
}

}  // namespace fabsched::client
