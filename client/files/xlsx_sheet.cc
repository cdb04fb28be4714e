#include "client/files/xlsx_sheet.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_split.h"
#include "client/status_macros.h"
#include "client/text/utf8.h"

namespace fabsched::client {
namespace {

struct CellAddress {
  size_t column = 0;  // From 0.
  int row = 0;        // From 1.
};

// Such as "AB12".
std::optional<CellAddress> ParseAddress(absl::string_view text) {
  size_t column = 0;
  size_t letters = 0;
  for (; letters < std::min<size_t>(text.size(), 3) && absl::ascii_isupper(text[letters]);
       ++letters) {
    column = 26 * column + (text[letters] - 'A' + 1);
  }
  int row = 0;
  if (letters == 0 || !absl::SimpleAtoi(text.substr(letters), &row)) return std::nullopt;
  return CellAddress{column - 1, row};
}

// Shared strings, merged cells and far columns all let a few bytes stand for many, so they count.
absl::Status PutCell(const SheetCell& cell, size_t column, CsvRow& row, XlsxPackage& package) {
  const absl::string_view value = Trimmed(cell.value);
  const absl::string_view shown = Trimmed(cell.shown.text);
  const size_t gap = value.empty() || column < row.cells.size() ? 0 : column - row.cells.size();
  FABSCHED_RETURN_IF_ERROR(package.Spend(std::max(cell.value.size(), cell.shown.text.size()) +
                                         gap * sizeof(std::string)));
  if (value.empty()) return absl::OkStatus();
  if (ValidUtf8Length(value) < value.size() || ValidUtf8Length(shown) < shown.size()) {
    return package.Damaged("a cell is not UTF-8");
  }
  row.Set(column, std::string(value));
  if (shown != value || cell.shown.wraps)
    row.shown[column] = {std::string(shown), cell.shown.wraps};
  return absl::OkStatus();
}

absl::Status FillMerged(absl::string_view range, std::vector<CsvRow>& rows, XlsxPackage& package) {
  const std::pair<absl::string_view, absl::string_view> corners = absl::StrSplit(range, ':');
  const std::optional<CellAddress> first = ParseAddress(corners.first);
  const std::optional<CellAddress> last = ParseAddress(corners.second);
  if (!first || !last) return absl::OkStatus();
  auto row = std::ranges::lower_bound(rows, first->row, {}, &CsvRow::line);
  if (row == rows.end() || row->line != first->row) return absl::OkStatus();
  SheetCell cell = {std::string(row->cell(first->column))};
  if (cell.value.empty()) return absl::OkStatus();
  const auto shown = row->shown.find(first->column);
  cell.shown = shown != row->shown.end() ? shown->second : Shown{cell.value};
  for (++row; row != rows.end() && row->line <= last->row; ++row) {
    FABSCHED_RETURN_IF_ERROR(PutCell(cell, first->column, *row, package));
  }
  return absl::OkStatus();
}

absl::Status ReadCells(pugi::xml_node xml, const XlsxCells& cells, CsvRow& row,
                       XlsxPackage& package) {
  size_t column = 0;
  for (const pugi::xml_node cell : xml.children("c")) {
    if (const auto address = ParseAddress(cell.attribute("r").value())) column = address->column;
    FABSCHED_RETURN_IF_ERROR(PutCell(cells.Read(cell), column++, row, package));
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<SheetRows> ReadSheetRows(const std::string& part, const XlsxCells& cells,
                                        XlsxPackage& package) {
  constexpr int kLastRow = 1 << 20;  // Excel's.
  FABSCHED_ASSIGN_OR_RETURN(const pugi::xml_node root, package.Read(part));
  SheetRows sheet;
  int line = 0;
  for (const pugi::xml_node xml : root.child("sheetData").children("row")) {
    const int number = xml.attribute("r").as_int(line + 1);
    if (number <= line || number > kLastRow) return package.Damaged("its rows are out of order");
    line = number;
    CsvRow row = {.line = line, .last_line = line};
    FABSCHED_RETURN_IF_ERROR(ReadCells(xml, cells, row, package));
    if (row.cells.empty()) continue;
    sheet.rows.push_back(std::move(row));
    if (xml.attribute("hidden").as_bool()) ++sheet.hidden;
    sheet.may_be_stale |= cells.awaits_calculation() && !xml.first_element_by_path("c/f").empty();
  }
  for (const pugi::xml_node merged : root.child("mergeCells").children("mergeCell")) {
    FABSCHED_RETURN_IF_ERROR(FillMerged(merged.attribute("ref").value(), sheet.rows, package));
  }
  return sheet;
}

}  // namespace fabsched::client
