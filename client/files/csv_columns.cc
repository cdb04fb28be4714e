#include "client/files/csv_columns.h"

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "client/files/placeholders.h"
#include "client/files/shown_cells.h"
#include "client/files/split_columns.h"
#include "client/status_macros.h"
#include "client/text/printable.h"

namespace fabsched::client {
namespace {

constexpr size_t kMaxListedTitles = 40;

std::string TitleForMessage(const JobTable& table, size_t column) {
  const absl::string_view title = table.header.cell(column);
  return title.empty() ? absl::StrCat(column + 1, " (no title)") : Quoted(title);
}

std::string ListOfTitles(const JobTable& table) {
  std::vector<std::string> titles;
  for (const std::string& title : table.header.cells) {
    if (!title.empty()) titles.push_back(Quoted(title));
  }
  return Listed(titles, kMaxListedTitles);
}

absl::StatusOr<size_t> ChosenColumn(const JobTable& table, JobField field,
                                    absl::string_view title) {
  const std::vector<size_t> found = ColumnsTitled(table.header, title);
  if (found.size() == 1) return found.front();
  const std::string cause =
      found.empty()
          ? absl::StrCat("no column has the title ", Quoted(title), ". The titles are ",
                         ListOfTitles(table))
          : absl::StrCat("several columns have the title ", Quoted(title),
                         ". Give the number of one, as in ", field.name(), "=#", found.front() + 1);
  return absl::InvalidArgumentError(absl::StrCat(table.name, ", line ", table.header.line,
                                                 ": --column ", field.name(), ": ", cause));
}

void Assign(JobField field, const JobColumn& column, JobTable& table, Notes& notes) {
  table.columns[field] = column;
  TakeCellsAsShown(field, table, notes);
  ClearPlaceholders(field, table, notes);
  std::erase_if(table.rows, [](const CsvRow& row) { return row.cells.empty(); });
}

absl::Status AssignChosen(JobField field, absl::string_view title, JobTable& table, Notes& notes) {
  // DATE+TIME names the two halves of a moment.
  std::vector<absl::string_view> halves = {title};
  if (field.is_moment() && ColumnsTitled(table.header, title).empty()) {
    halves = absl::StrSplit(title, absl::MaxSplits('+', 1));
  }
  FABSCHED_ASSIGN_OR_RETURN(const size_t index, ChosenColumn(table, field, halves.front()));
  if (halves.size() > 1) {
    FABSCHED_ASSIGN_OR_RETURN(const size_t time, ChosenColumn(table, field, halves.back()));
    MergeColumns(index, time, table);
  }
  Assign(field, {index, table.TitleOf(index), /*chosen=*/true}, table, notes);
  return absl::OkStatus();
}

// Where a field has a column under its own name, one under an alias is something else.
absl::Status AssignByTitle(JobField field, std::vector<JobColumn> found, JobTable& table,
                           Notes& notes) {
  if (field.is_moment() && found.size() == 2) {
    if (const auto date = MergeDateAndTime(found[0].index, found[1].index, table)) {
      std::erase_if(found, [&](const JobColumn& column) { return column.index != *date; });
    }
  }
  if (std::ranges::any_of(found, [](const JobColumn& c) { return c.title.is_own_name; })) {
    std::erase_if(found, [](const JobColumn& column) { return !column.title.is_own_name; });
  }
  if (found.size() == 1) {
    Assign(field, found.front(), table, notes);
    return absl::OkStatus();
  }
  const std::string clash = table.MessageAt(
      table.header, found[1].index,
      absl::StrCat("this and column ", found[0].index + 1, " (",
                   TitleForMessage(table, found[0].index), ") both give ", field.name(),
                   ". Choose one with --column ", field.name(), "=TITLE"));
  if (!field.is_extra() || table.has_step_rows) return absl::InvalidArgumentError(clash);
  notes.push_back(clash);
  return absl::OkStatus();
}

// For the fields of steps once the table has a row for each, and until then for the others.
absl::Status AssignUnchosen(const ColumnChoices& choices, JobTable& table, Notes& notes) {
  std::map<JobField, std::vector<JobColumn>> candidates;
  for (size_t i = 0; i < table.header.cells.size(); ++i) {
    const Title title = table.TitleOf(i);
    if (title.field && title.field->is_of_step_row() == table.has_step_rows &&
        !choices.contains(*title.field) && !table.IsTaken(i)) {
      candidates[*title.field].push_back({i, title});
    }
  }
  for (const auto& [field, found] : candidates) {
    FABSCHED_RETURN_IF_ERROR(AssignByTitle(field, found, table, notes));
  }
  for (auto& [field, column] : table.columns) {
    if (field.is_duration() && !table.IsTaken(column.index + 1)) MergeUnits(column, table);
  }
  return absl::OkStatus();
}

}  // namespace

std::vector<size_t> ColumnsTitled(const CsvRow& header, absl::string_view title) {
  std::vector<size_t> exact;
  std::vector<size_t> alike;
  const std::string squeezed = Squeezed(title);
  for (size_t i = 0; i < header.cells.size(); ++i) {
    const std::string& cell = header.cells[i];
    if (cell == title || title == absl::StrCat("#", i + 1)) exact.push_back(i);
    if (!squeezed.empty() && Squeezed(cell) == squeezed) alike.push_back(i);
  }
  return exact.empty() ? alike : exact;
}

absl::Status AssignColumns(const ColumnChoices& choices, JobTable& table, Notes& notes) {
  for (const auto& [field, title] : choices) {
    if (title.empty()) continue;
    FABSCHED_RETURN_IF_ERROR(AssignChosen(field, title, table, notes));
  }
  return AssignUnchosen(choices, table, notes);
}

absl::Status AssignStepColumns(const ColumnChoices& choices, JobTable& table, Notes& notes) {
  table.has_step_rows = true;
  if (const auto time = table.columns.find({FieldKind::kTime, 1}); time != table.columns.end()) {
    JobColumn& column = table.columns[{FieldKind::kTime}] = time->second;
    column.title.is_own_name = Squeezed(table.header.cell(column.index)).starts_with("time");
  }
  std::erase_if(table.columns, [](const auto& column) { return column.first.stage > 0; });
  return AssignUnchosen(choices, table, notes);
}

void NoteColumns(const JobTable& table, Notes& notes) {
  std::vector<std::string> guessed;
  for (const auto& [field, column] : table.columns) {
    if (column.chosen || column.title.is_own_name) continue;
    guessed.push_back(absl::StrCat(field.name(), " from ", TitleForMessage(table, column.index)));
  }
  if (!guessed.empty()) {
    notes.push_back(absl::StrCat(table.name, ": read ", Listed(guessed, guessed.size())));
  }
  std::set<size_t> in_use;  // An empty margin is no column, but one without a title is.
  const auto add_filled = [&in_use](const CsvRow& row) {
    for (size_t i = 0; i < row.cells.size(); ++i) {
      if (!row.cells[i].empty()) in_use.insert(i);
    }
  };
  add_filled(table.header);
  std::ranges::for_each(table.rows, add_filled);
  std::vector<std::string> ignored;
  for (const size_t i : in_use) {
    if (!table.IsTaken(i)) ignored.push_back(TitleForMessage(table, i));
  }
  if (ignored.empty()) return;
  notes.push_back(absl::StrCat(table.name, ": ignored the column", ignored.size() > 1 ? "s " : " ",
                               Listed(ignored, kMaxListedTitles)));
}

absl::Status CheckRequiredColumns(const JobTable& table, int stage_count) {
  std::vector<JobField> required = {{FieldKind::kId}, {FieldKind::kSize}};
  if (table.has_step_rows) {
    required.push_back({FieldKind::kTime});
    if (stage_count > 1) required.push_back({FieldKind::kStage});
  } else if (stage_count > kMaxStageColumns) {
    return absl::InvalidArgumentError(absl::StrCat(
        table.name, ": the shop has ", stage_count, " stages, but a table has columns for at most ",
        kMaxStageColumns, ". Give it a row for each step, with the columns step and stage"));
  } else {
    for (int n = 1; n <= stage_count; ++n) required.push_back({FieldKind::kTime, n});
  }
  std::erase_if(required, [&](JobField field) { return table.columns.contains(field); });
  if (required.empty()) return absl::OkStatus();

  std::vector<std::string> missing(required.size());
  std::ranges::transform(required, missing.begin(), &JobField::name);
  return absl::InvalidArgumentError(absl::StrCat(
      table.name, ", line ", table.header.line, ": the header has no column for ", Listed(missing),
      required.back().stage > 1 || required.back().kind == FieldKind::kStage
          ? absl::StrCat(", and the shop has ", stage_count, " stages")
          : "",
      ". Its titles are ", ListOfTitles(table), ". Say which is which, as in --column ",
      missing.front(), "=TITLE"));
}

}  // namespace fabsched::client
