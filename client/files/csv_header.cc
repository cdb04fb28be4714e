#include "client/files/csv_header.h"

#include <algorithm>
#include <set>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "client/files/csv_titles.h"
#include "client/status_macros.h"
#include "client/text/printable.h"

namespace fabsched::client {
namespace {

size_t CountKnownFields(const CsvRow& row) {
  std::set<JobField> fields;
  for (const std::string& cell : row.cells) {
    if (const std::optional<JobField> field = ReadTitle(cell).field) fields.insert(*field);
  }
  return fields.size();
}

// The header is the row that names the most fields, under whichever separator makes it so.
absl::StatusOr<CsvHeader> LocateHeader(const TextFile& file, Notes& notes) {
  constexpr size_t kRowsSearched = 50;
  CsvHeader header;
  size_t most_fields = 0;
  size_t rows_above = 0;
  absl::Status quotes;
  for (const char separator : {',', ';', '\t', '|'}) {
    const CsvRows top = SplitCsv(file, separator, kRowsSearched);
    if (separator == ',') quotes = top.status;
    for (size_t i = 0; i < top.rows.size(); ++i) {
      if (const size_t fields = CountKnownFields(top.rows[i]); fields > most_fields) {
        header = {.separator = separator, .row = top.rows[i]};
        most_fields = fields;
        rows_above = i;
      }
    }
    if (most_fields == kJobFieldCount) break;
  }
  if (most_fields < 2) {
    FABSCHED_RETURN_IF_ERROR(quotes);
    return absl::InvalidArgumentError(absl::StrCat(
        file.name,
        " is not JSON, and has no CSV header. Above the jobs, add a line that names the columns, "
        "such as: id,stage1_time,stage2_time,size,deterioration_rate,family,release_time"));
  }
  if (rows_above > 0) {
    notes.push_back(absl::StrCat(file.name, ": skipped ",
                                 Counted(static_cast<int64_t>(rows_above), "row"),
                                 " above the header on line ", header.row.line));
  }
  return header;
}

absl::Status TitleError(const TextFile& file, const CsvHeader& header, size_t column,
                        absl::string_view cause) {
  return absl::InvalidArgumentError(
      CellMessage(file, header.row.line, column, header.row.cells[column], cause));
}

// Where a field has a column under its own name, one under an alias is something else.
absl::Status AssignColumns(const TextFile& file, const std::vector<Title>& titles,
                           CsvHeader& header) {
  for (const bool own_name : {true, false}) {
    for (size_t column = 0; column < titles.size(); ++column) {
      const Title& title = titles[column];
      if (title.is_later_stage) {
        return TitleError(file, header, column, "a problem has at most two stages");
      }
      if (!title.field || title.is_own_name != own_name) continue;
      std::optional<size_t>& taken = header.columns[static_cast<size_t>(*title.field)];
      if (!taken) {
        taken = column;
      } else if (titles[*taken].is_own_name == own_name) {
        return TitleError(
            file, header, column,
            absl::StrCat("this and column ", *taken + 1, " (", Quoted(header.row.cells[*taken]),
                         ") both give ", NameOf(*title.field), ". Rename or remove one"));
      }
    }
  }
  return absl::OkStatus();
}

absl::Status CheckRequiredColumns(const TextFile& file, const CsvHeader& header, int stage_count) {
  for (const JobField field :
       {JobField::kId, JobField::kStage1Time, JobField::kStage2Time, JobField::kSize}) {
    const bool second_stage = field == JobField::kStage2Time;
    if (header.column(field) || (second_stage && stage_count < 2)) continue;
    return absl::InvalidArgumentError(absl::StrCat(
        file.name, ", line ", header.row.line, ": the header has no column for ", NameOf(field),
        second_stage ? ", and the shop has two stages" : "", ". Add it, or give one that name"));
  }
  return absl::OkStatus();
}

absl::Status CheckTimeUnits(const TextFile& file, const std::vector<Title>& titles,
                            const CsvHeader& header) {
  std::optional<size_t> first;
  for (const JobField field :
       {JobField::kStage1Time, JobField::kStage2Time, JobField::kReleaseTime}) {
    const std::optional<size_t> column = header.column(field);
    if (!column || titles[*column].time_unit.empty()) continue;
    if (!first) first = column;
    if (titles[*column].time_unit != titles[*first].time_unit) {
      return TitleError(
          file, header, *column,
          absl::StrCat("this is in ", titles[*column].time_unit, ", but column ", *first + 1,
                       " is in ", titles[*first].time_unit, ". Give all times in one unit"));
    }
  }
  return absl::OkStatus();
}

void NoteIgnoredColumns(const TextFile& file, const CsvHeader& header, Notes& notes) {
  std::vector<std::string> ignored;
  for (size_t column = 0; column < header.row.cells.size(); ++column) {
    if (std::ranges::count(header.columns, std::optional(column)) > 0) continue;
    const std::string& title = header.row.cells[column];
    ignored.push_back(title.empty() ? absl::StrCat(column + 1, " (no title)") : Quoted(title));
  }
  if (ignored.empty()) return;
  notes.push_back(absl::StrCat(file.name, ": ignored the column", ignored.size() > 1 ? "s " : " ",
                               absl::StrJoin(ignored, ", ")));
}

}  // namespace

absl::StatusOr<CsvHeader> FindCsvHeader(const TextFile& file, int stage_count, Notes& notes) {
  FABSCHED_ASSIGN_OR_RETURN(CsvHeader header, LocateHeader(file, notes));
  std::vector<Title> titles(header.row.cells.size());
  std::ranges::transform(header.row.cells, titles.begin(), ReadTitle);
  FABSCHED_RETURN_IF_ERROR(AssignColumns(file, titles, header));
  NoteIgnoredColumns(file, header, notes);
  FABSCHED_RETURN_IF_ERROR(CheckRequiredColumns(file, header, stage_count));
  FABSCHED_RETURN_IF_ERROR(CheckTimeUnits(file, titles, header));
  if (const std::optional<size_t> rate = header.column(JobField::kDeteriorationRate)) {
    header.rate_in_percent = titles[*rate].in_percent;
  }
  return header;
}

}  // namespace fabsched::client
