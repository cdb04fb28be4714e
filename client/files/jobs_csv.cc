#include "client/files/jobs_csv.h"

#include <algorithm>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "client/files/cell_reader.h"
#include "client/files/column_checks.h"
#include "client/files/job_reader.h"
#include "client/files/placeholders.h"
#include "client/files/step_rows.h"
#include "client/files/table_form.h"
#include "client/files/time_units.h"
#include "client/status_macros.h"
#include "client/text/printable.h"

namespace fabsched::client {
namespace {

bool IsAskedFor(JobField field, const JobTable& table, const v1::Problem& problem) {
  const v1::Objective& objective = problem.objective();
  const bool counts_lateness = objective.tardiness() > 0 || objective.late_jobs() > 0;
  const bool counts_weights = counts_lateness || objective.flow_time() > 0 ||
                              objective.weighted_overrun() > 0 || objective.missed_limits() > 0;
  return !field.is_extra() || table.columns.at(field).chosen || field.is_of_step_row() ||
         (field.is_limit() && table.has_step_rows) ||
         (field.kind == FieldKind::kTime && field.stage <= problem.stages_size()) ||
         (field.kind == FieldKind::kDueTime && counts_lateness) ||
         (field.kind == FieldKind::kWeight && counts_weights);
}

// The first fault of a column, if that shows it to be about something else. A failed look-up does
// not, and nor does any fault beside one good limit: to drop the others would spoil the plan.
absl::Status SignOfOtherMeaning(JobField field, RowReader& reader, const ProblemClock& clock) {
  absl::Status first;
  bool is_what_it_says = false;
  for (const CsvRow& row : reader.table().rows) {
    const absl::string_view cell = reader.table().Cell(row, field);
    if (cell.empty()) continue;
    reader.Try(row, field);
    const std::vector<absl::Status> faults = reader.TakeFaults();
    if (faults.empty()) {
      is_what_it_says |= field.is_limit();
      continue;
    }
    first.Update(faults.front());
    // Dates in a problem that has no calendar are of no use to it.
    const bool only_ambiguous =
        absl::IsFailedPrecondition(faults.front()) && (clock.has_calendar() || !field.is_moment());
    is_what_it_says |= (field.is_limit() && only_ambiguous) || !CheckNoSpreadsheetError(cell).ok();
  }
  return is_what_it_says && field.stage <= reader.shop().stages_size() ? absl::OkStatus() : first;
}

// Leaves out, with a note, each column that was not asked for and is about something else.
absl::Status VetColumns(const v1::Problem& problem, CellReader& cells, ProblemClock& clock,
                        JobTable& table, Notes& notes) {
  RowReader reader(table, problem, cells);
  for (auto column = table.columns.begin(); column != table.columns.end();) {
    const JobField field = column->first;
    const bool asked_for = IsAskedFor(field, table, problem);
    const ProblemClock untouched = clock;
    const absl::Status meaning = CheckMeaning(table, field, cells, clock, notes);
    // The release comes before the extra columns, and reading its dates starts the calendar.
    const absl::Status doubt = meaning.ok() && (!asked_for || field.is_moment())
                                   ? SignOfOtherMeaning(field, reader, clock)
                                   : meaning;
    if (asked_for || (field.is_limit() && absl::IsFailedPrecondition(meaning))) {
      // The faults of its cells are listed with the others.
      if (!meaning.ok()) return absl::InvalidArgumentError(meaning.message());
    } else if (!doubt.ok()) {
      notes.push_back(absl::StrCat(doubt.message(), ". The column is ignored"));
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

// The first few faults, one a line.
class FaultLines {
 public:
  void Add(const std::vector<absl::Status>& faults) {
    for (const absl::Status& fault : faults) {
      if (++count_ <= kMaxListed) absl::StrAppend(&text_, count_ > 1 ? "\n" : "", fault.message());
    }
  }

  bool empty() const { return count_ == 0; }

  std::string text() const {
    if (count_ <= kMaxListed) return text_;
    return absl::StrCat(text_, "\nand ", Counted(count_ - kMaxListed, "more fault"));
  }

 private:
  static constexpr int64_t kMaxListed = 10;

  std::string text_;
  int64_t count_ = 0;
};

absl::Status ReadJobs(RowReader& reader, double default_release, ProblemFile& file) {
  FaultLines refusal;
  for (const JobRows& rows : RowsByJob(reader.table())) {
    v1::Job job = ReadJob(rows, reader, default_release);
    std::vector<absl::Status> faults = reader.TakeFaults();
    if (file.problem.skip_bad_jobs() && !faults.empty()) {
      FaultLines own;
      own.Add(faults);
      file.unread_jobs[file.job_lines.size()] = own.text();
      std::erase_if(faults, absl::IsInvalidArgument);
      // With nothing but its id, the service skips the job, also in pins and earlier schedules.
      const std::string id = job.id();
      job.Clear();
      job.set_id(id);
    }
    refusal.Add(faults);
    *file.problem.add_jobs() = std::move(job);
    file.job_lines.push_back(rows.front()->line);
    if (!reader.table().has_step_rows) continue;
    std::vector<int>& lines = file.step_lines.emplace_back();
    for (const CsvRow* row : rows) lines.push_back(row->line);
  }
  return refusal.empty() ? absl::OkStatus() : absl::InvalidArgumentError(refusal.text());
}

}  // namespace

std::optional<absl::Duration> TimeUnitOf(const JobTable& table) {
  for (const auto& [field, column] : table.columns) {
    const bool is_time = field.is_duration() || field.is_moment();
    if (is_time && !field.is_extra() && column.title.time_unit) return column.title.time_unit;
  }
  return std::nullopt;
}

absl::Status AddJobs(JobTable table, const ReadOptions& options, ProblemClock& clock,
                     ProblemFile& file, Notes& notes) {
  FABSCHED_RETURN_IF_ERROR(SettleForm(options, file.problem, clock, table, notes));
  CellReader cells(table, options.decimal_mark, clock);
  FABSCHED_RETURN_IF_ERROR(VetColumns(file.problem, cells, clock, table, notes));
  NoteConversions(table, clock, notes);
  RowReader reader(table, file.problem, cells);
  return ReadJobs(reader, /*default_release=*/clock.PlainNow(), file);
}

}  // namespace fabsched::client
