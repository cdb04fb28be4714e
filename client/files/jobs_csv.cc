#include "client/files/jobs_csv.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/strip.h"
#include "client/files/csv_header.h"
#include "client/files/csv_numbers.h"
#include "client/files/csv_rows.h"
#include "client/status_macros.h"
#include "client/text/printable.h"
#include "client/text/utf8.h"

namespace fabsched::client {
namespace {

constexpr std::array kNumericFields = {JobField::kStage1Time, JobField::kStage2Time,
                                       JobField::kSize, JobField::kDeteriorationRate,
                                       JobField::kReleaseTime};

absl::string_view WithoutPercentSign(absl::string_view cell) {
  return Trimmed(absl::StripSuffix(cell, "%"));
}

// Turns rows into jobs, and collects the faults of all of them.
class JobReader {
 public:
  JobReader(const TextFile& file, const CsvHeader& header, int stage_count)
      : file_(file), header_(header), stage_count_(stage_count), numbers_(header.separator) {}

  void Observe(const CsvRow& row) {
    for (const JobField field : kNumericFields) {
      numbers_.Observe(WithoutPercentSign(Cell(row, field)));
    }
  }

  v1::Job Read(const CsvRow& row) {
    v1::Job job;
    if (row.cells.size() > header_.row.cells.size()) {
      Fault(row, row.cells.size() - 1,
            absl::StrCat(Quoted(row.cells.back()), " lies beyond the header's ",
                         Counted(std::ssize(header_.row.cells), "column"),
                         ". Give its column a title, or put quotes around a cell that holds ",
                         Quoted({&header_.separator, 1})));
      return job;
    }
    if (Require(row, JobField::kId)) job.set_id(Text(row, JobField::kId));
    job.add_stage_times(RequiredNumber(row, JobField::kStage1Time));
    if (stage_count_ > 1) {
      job.add_stage_times(RequiredNumber(row, JobField::kStage2Time));
    } else if (Number(row, JobField::kStage2Time) != 0) {
      Fault(row, JobField::kStage2Time,
            "the shop has only one stage. Give it two, as with --machines 2,3");
    }
    job.set_size(Size(row));
    job.set_deterioration_rate(Number(row, JobField::kDeteriorationRate));
    job.set_family(Text(row, JobField::kFamily));
    job.set_release_time(Number(row, JobField::kReleaseTime));
    return job;
  }

  // A sheet's line of sums must not become a job, nor a lot that is called "Total" be lost.
  bool IsSumOf(const CsvRow& row, const std::vector<v1::Job>& jobs) const {
    const std::string label = absl::AsciiStrToLower(absl::StripSuffix(row.cells.front(), ":"));
    if (label != "total" && label != "totals" && label != "grand total" && label != "sum") {
      return false;
    }
    double time = 0;
    double size = 0;
    for (const v1::Job& job : jobs) {
      time += job.stage_times().empty() ? 0 : job.stage_times(0);
      size += job.size();
    }
    const auto shows = [&](JobField field, double sum) {
      return std::abs(numbers_.Read(Cell(row, field)).value_or(-1) - sum) < 0.01;
    };
    return !jobs.empty() && (shows(JobField::kStage1Time, time) || shows(JobField::kSize, size));
  }

  absl::Status status() const {
    if (faults_.empty()) return absl::OkStatus();
    std::string message = absl::StrJoin(faults_, "\n");
    if (unlisted_faults_ > 0) {
      absl::StrAppend(&message, "\nand ", Counted(unlisted_faults_, "more fault"));
    }
    return absl::InvalidArgumentError(message);
  }

 private:
  static constexpr size_t kMaxListedFaults = 10;

  absl::string_view Cell(const CsvRow& row, JobField field) const {
    const size_t column = header_.column(field).value_or(row.cells.size());
    return column < row.cells.size() ? absl::string_view(row.cells[column]) : "";
  }

  bool Require(const CsvRow& row, JobField field) {
    if (!Cell(row, field).empty()) return true;
    Fault(row, field, absl::StrCat("the cell is empty, but every job needs its ", NameOf(field)));
    return false;
  }

  std::string Text(const CsvRow& row, JobField field) {
    const absl::string_view cell = Cell(row, field);
    if (absl::StrContains(cell, '\n')) {
      Fault(row, field, absl::StrCat(Quoted(cell), " runs over several lines. Check its quotes"));
    }
    // Exports write ="007" so that a spreadsheet keeps the zeros.
    const bool wrapped = absl::StartsWith(cell, "=\"") && cell.find('"', 2) == cell.size() - 1;
    return std::string(wrapped ? cell.substr(2, cell.size() - 3) : cell);
  }

  // 0 for an empty cell.
  double Number(const CsvRow& row, JobField field) {
    absl::string_view cell = Cell(row, field);
    if (cell.empty()) return 0;
    const bool percent = field == JobField::kDeteriorationRate &&
                         (header_.rate_in_percent || absl::EndsWith(cell, "%"));
    if (percent) cell = WithoutPercentSign(cell);
    const absl::StatusOr<double> number = numbers_.Read(cell, percent);
    if (!number.ok()) Fault(row, field, number.status().message());
    return number.value_or(0);
  }

  double RequiredNumber(const CsvRow& row, JobField field) {
    return Require(row, field) ? Number(row, field) : 0;
  }

  int Size(const CsvRow& row) {
    const double size = RequiredNumber(row, JobField::kSize);
    if (std::trunc(size) == size && std::abs(size) <= std::numeric_limits<int>::max()) {
      return static_cast<int>(size);
    }
    Fault(row, JobField::kSize,
          absl::StrCat(Quoted(Cell(row, JobField::kSize)),
                       " is not a whole number of at most 2147483647"));
    return 0;
  }

  void Fault(const CsvRow& row, JobField field, absl::string_view cause) {
    Fault(row, header_.column(field).value_or(0), cause);
  }

  void Fault(const CsvRow& row, size_t column, absl::string_view cause) {
    if (faults_.size() == kMaxListedFaults) {
      ++unlisted_faults_;
      return;
    }
    const std::vector<std::string>& titles = header_.row.cells;
    faults_.push_back(
        CellMessage(file_, row.line, column, column < titles.size() ? titles[column] : "", cause));
  }

  const TextFile& file_;
  const CsvHeader& header_;
  int stage_count_;
  NumberReader numbers_;
  std::vector<std::string> faults_;
  int64_t unlisted_faults_ = 0;
};

// Joined exports repeat their header, and typed files have comments.
bool HoldsNoJob(const CsvRow& row, const CsvHeader& header) {
  const bool comment = row.cells.size() == 1 && absl::StartsWith(row.cells.front(), "#");
  return row.line <= header.row.line || row.cells == header.row.cells || comment;
}

}  // namespace

absl::StatusOr<CsvJobs> ParseJobsCsv(const TextFile& file, int stage_count, Notes& notes) {
  constexpr size_t kMaxRows = 1'000'000;  // Bounds the memory; the service's limit is far lower.
  FABSCHED_ASSIGN_OR_RETURN(const CsvHeader header, FindCsvHeader(file, stage_count, notes));
  CsvRows csv = SplitCsv(file, header.separator, kMaxRows);
  FABSCHED_RETURN_IF_ERROR(csv.status);
  if (csv.rows.size() == kMaxRows) {
    return absl::InvalidArgumentError(absl::StrCat(file.name, " has a million rows or more"));
  }
  std::erase_if(csv.rows, [&](const CsvRow& row) { return HoldsNoJob(row, header); });

  JobReader reader(file, header, stage_count);
  for (const CsvRow& row : csv.rows) reader.Observe(row);
  CsvJobs result;
  for (const CsvRow& row : csv.rows) {
    if (&row == &csv.rows.back() && reader.IsSumOf(row, result.jobs)) {
      notes.push_back(absl::StrCat(file.name, ": skipped the totals on line ", row.line));
      break;
    }
    result.jobs.push_back(reader.Read(row));
    result.lines.push_back(row.line);
  }
  FABSCHED_RETURN_IF_ERROR(reader.status());
  return result;
}

}  // namespace fabsched::client
