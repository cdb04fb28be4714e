#include "client/files/csv_header.h"

#include <algorithm>
#include <functional>
#include <set>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "client/files/csv_columns.h"
#include "client/status_macros.h"
#include "client/text/printable.h"

namespace fabsched::client {
namespace {

constexpr size_t kRowsSearched = 50;

// How much a row looks like the header.
struct HeaderScore {
  size_t fields = 0;  // That it names; 0 for fewer than two.
  size_t titles = 0;  // If it names none: how many cells it has, unless one is a number.
  friend auto operator<=>(const HeaderScore&, const HeaderScore&) = default;
};

HeaderScore ScoreAsHeader(const CsvRow& row, const ColumnChoices& choices) {
  std::set<JobField> fields;
  size_t titles = 0;
  bool has_number = false;
  for (const std::string& cell : row.cells) {
    if (cell.empty()) continue;
    const std::optional<JobField> field = ReadTitle(cell).field;
    if (field && !field->is_extra()) fields.insert(*field);
    for (const auto& [chosen, title] : choices) {
      if (!title.empty() && Squeezed(title) == Squeezed(cell)) fields.insert(chosen);
    }
    double number = 0;
    has_number |= absl::SimpleAtod(cell, &number);
    ++titles;
  }
  if (fields.size() > 1) return {.fields = fields.size()};
  return {.titles = has_number || titles < 2 || IsRule(row) ? 0 : titles};
}

// The first of the best rows, and its score.
std::pair<size_t, HeaderScore> BestHeader(const std::vector<CsvRow>& rows,
                                          const ColumnChoices& choices) {
  std::pair<size_t, HeaderScore> best;
  for (size_t i = 0; i < std::min(rows.size(), kRowsSearched); ++i) {
    if (const HeaderScore score = ScoreAsHeader(rows[i], choices); score > best.second) {
      best = {i, score};
    }
  }
  return best;
}

absl::Status NoHeader(absl::string_view subject) {
  return absl::InvalidArgumentError(
      absl::StrCat(subject,
                   ". Above the jobs, add a line that names the columns, such as: "
                   "id,stage1_time,stage2_time,size,deterioration_rate,family,release_time"));
}

// Joined exports repeat their header, printed lists have rules, and typed files have comments.
bool IsLayout(const CsvRow& row, const CsvRow& header) {
  const bool comment = row.cells.size() == 1 && row.cells.front().starts_with('#');
  return row.cells == header.cells || comment || IsRule(row);
}

// A quote for "ditto" opens a cell that runs on to the next one, and swallows the rows between.
void NoteSwallowedRows(const JobTable& table, Notes& notes) {
  std::vector<std::string> spans;
  for (const CsvRow& row : table.rows) {
    const bool holds_a_row = std::ranges::any_of(row.cells, [&](const std::string& cell) {
      return std::ranges::count(cell, table.separator) >= 2;
    });
    if (row.last_line > row.line && holds_a_row) {
      spans.push_back(absl::StrCat(row.line, " to ", row.last_line));
    }
  }
  if (spans.empty()) return;
  notes.push_back(
      absl::StrCat(table.name, ": a quoted cell joins lines ", Listed(spans),
                   " into one row. If they hold several jobs, remove the stray quotes"));
}

// It is the first below the header, has no figures, and has a unit where a number would be.
void TakeRowOfUnits(const ColumnChoices& choices, JobTable& table) {
  if (table.rows.empty()) return;
  const CsvRow& first = table.rows.front();
  std::set<size_t> numeric;
  for (const auto& [field, title] : choices) {
    if (!field.is_numeric() || title.empty()) continue;
    for (const size_t i : ColumnsTitled(table.header, title)) numeric.insert(i);
  }
  CsvRow units = first;
  bool has_unit = false;
  for (size_t i = 0; i < first.cells.size(); ++i) {
    const std::string& cell = first.cells[i];
    if (!cell.empty() && absl::ascii_isdigit(cell.front())) return;
    if (cell == table.header.cell(i)) units.Set(i, "");  // A title that is merged over both rows.
    const std::optional<JobField> field = ReadTitle(table.header.cell(i)).field;
    has_unit |= (numeric.contains(i) || (field && field->is_numeric())) && IsUnit(units.cell(i));
  }
  if (!has_unit) return;
  const std::vector<std::string> cells = first.cells;
  std::erase_if(table.rows, [&](const CsvRow& row) { return row.cells == cells; });
  table.units = std::move(units);
}

// `table.rows` still holds the header and all above it.
absl::StatusOr<JobTable> SplitAtHeader(JobTable table, size_t header, const ColumnChoices& choices,
                                       Notes& notes) {
  table.header = table.rows[header];
  const auto body = table.rows.begin() + static_cast<ptrdiff_t>(header);
  const int64_t above = std::count_if(table.rows.begin(), body, std::not_fn(IsRule));
  if (above > 0) {
    notes.push_back(absl::StrCat(table.name, ": skipped ", Counted(above, "row"),
                                 " above the header on line ", table.header.line));
  }
  table.rows.erase(table.rows.begin(), body);
  std::erase_if(table.rows, [&](const CsvRow& row) { return IsLayout(row, table.header); });
  TakeRowOfUnits(choices, table);
  NoteSwallowedRows(table, notes);
  FABSCHED_RETURN_IF_ERROR(AssignColumns(choices, table, notes));
  return table;
}

}  // namespace

absl::StatusOr<JobTable> ReadJobTable(const TextFile& file, const ColumnChoices& choices,
                                      Notes& notes) {
  // The separator is the one under which some row makes the best header.
  JobTable table{.name = file.name};
  std::pair<size_t, HeaderScore> best;
  absl::Status quotes;
  for (const char separator : {',', ';', '\t', '|', kAlignedColumns}) {
    const CsvRows top = SplitCsv(file, separator, kRowsSearched);
    if (separator == ',') quotes = top.status;
    if (const auto header = BestHeader(top.rows, choices); header.second > best.second) {
      best = header;
      table.separator = separator;
    }
  }
  if (best.second == HeaderScore{}) {
    FABSCHED_RETURN_IF_ERROR(quotes);
    return NoHeader(absl::StrCat(file.name, " is not JSON, and has no CSV header"));
  }
  CsvRows csv = SplitCsv(file, table.separator, kMaxTableRows);
  FABSCHED_RETURN_IF_ERROR(csv.status);
  if (csv.rows.size() == kMaxTableRows) {
    return absl::InvalidArgumentError(absl::StrCat(file.name, " has a million rows or more"));
  }
  table.rows = std::move(csv.rows);
  return SplitAtHeader(std::move(table), best.first, choices, notes);
}

absl::StatusOr<JobTable> ReadJobTable(std::string name, std::vector<CsvRow> rows,
                                      const ColumnChoices& choices, Notes& notes) {
  const auto [header, score] = BestHeader(rows, choices);
  if (score == HeaderScore{}) return NoHeader(absl::StrCat(name, " has no header"));
  return SplitAtHeader(
      {.name = std::move(name), .separator = kNoSeparator, .rows = std::move(rows)}, header,
      choices, notes);
}

}  // namespace fabsched::client
