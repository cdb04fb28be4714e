#include "client/files/workbook.h"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "client/files/csv_columns.h"
#include "client/files/csv_header.h"
#include "client/files/unicode.h"
#include "client/files/xlsx_sheet.h"
#include "client/status_macros.h"
#include "client/text/printable.h"

namespace fabsched::client {
namespace {

struct Sheet {
  std::string name;
  std::string part;
  bool visible = true;
};

std::vector<Sheet> SheetsOf(pugi::xml_node workbook, std::map<std::string, std::string>& parts) {
  std::vector<Sheet> sheets;
  for (const pugi::xml_node sheet : workbook.child("sheets").children("sheet")) {
    const pugi::xml_attribute id = sheet.find_attribute(
        [](pugi::xml_attribute attribute) { return absl::EndsWith(attribute.name(), ":id"); });
    sheets.push_back({sheet.attribute("name").value(), parts[id.value()],
                      !absl::EndsWith(sheet.attribute("state").value(), "idden")});
  }
  return sheets;
}

std::string ListOfSheets(const std::vector<Sheet>& sheets) {
  std::vector<std::string> names(sheets.size());
  std::ranges::transform(sheets, names.begin(),
                         [](const Sheet& sheet) { return Quoted(sheet.name); });
  return Listed(names);
}

// The sheets to try.
absl::StatusOr<std::vector<Sheet>> ChooseSheets(const std::string& name, std::vector<Sheet> sheets,
                                                const std::string& wanted) {
  if (wanted.empty()) {
    std::erase_if(sheets, [](const Sheet& sheet) { return !sheet.visible; });
    if (!sheets.empty()) return sheets;
    return absl::InvalidArgumentError(absl::StrCat(name, " has no visible sheet"));
  }
  for (const Sheet& sheet : sheets) {
    if (Folded(sheet.name) == Folded(wanted)) return std::vector{sheet};
  }
  if (size_t number = 0;
      absl::SimpleAtoi(wanted, &number) && number >= 1 && number <= sheets.size()) {
    return std::vector{sheets[number - 1]};
  }
  return absl::InvalidArgumentError(absl::StrCat("--sheet: ", name, " has no sheet ",
                                                 Quoted(wanted), ". Its sheets are ",
                                                 ListOfSheets(sheets)));
}

absl::StatusOr<pugi::xml_node> ReadIfNamed(const std::string& part, XlsxPackage& package) {
  return part.empty() ? pugi::xml_node() : package.Read(part);
}

absl::StatusOr<JobTable> TableOfSheet(const std::string& name, SheetRows sheet,
                                      const ColumnChoices& choices, Notes& notes) {
  FABSCHED_ASSIGN_OR_RETURN(JobTable table,
                            ReadJobTable(name, std::move(sheet.rows), choices, notes));
  FABSCHED_RETURN_IF_ERROR(CheckRequiredColumns(table, /*stage_count=*/1));
  if (sheet.hidden > 0) {
    notes.push_back(absl::StrCat(name, ": read ", Counted(sheet.hidden, "hidden row"), " too"));
  }
  if (sheet.may_be_stale) {
    notes.push_back(absl::StrCat(name,
                                 ": no spreadsheet has calculated its formulas since it was "
                                 "written, so their values may be stale"));
  }
  return table;
}

}  // namespace

bool IsZipArchive(absl::string_view bytes) { return absl::StartsWith(bytes, "PK\x03\x04"); }

absl::StatusOr<JobTable> ReadWorkbook(const std::string& name, absl::string_view bytes,
                                      const ReadOptions& options, Notes& notes) {
  FABSCHED_ASSIGN_OR_RETURN(XlsxPackage package, XlsxPackage::Open(name, bytes));
  FABSCHED_ASSIGN_OR_RETURN(auto parts, package.RelationsOf(""));
  const std::string main = parts.try_emplace("officeDocument", "xl/workbook.xml").first->second;
  if (!package.Has(main) || main.ends_with(".bin")) return UnreadableWorkbook(name);
  FABSCHED_ASSIGN_OR_RETURN(const pugi::xml_node workbook, package.Read(main));
  if (workbook.child("sheets").empty()) return UnreadableWorkbook(name);
  FABSCHED_ASSIGN_OR_RETURN(parts, package.RelationsOf(main));
  FABSCHED_ASSIGN_OR_RETURN(const std::vector<Sheet> sheets,
                            ChooseSheets(name, SheetsOf(workbook, parts), options.sheet));
  FABSCHED_ASSIGN_OR_RETURN(const auto strings, ReadIfNamed(parts["sharedStrings"], package));
  FABSCHED_ASSIGN_OR_RETURN(const auto styles, ReadIfNamed(parts["styles"], package));
  const XlsxCells cells(workbook, strings, styles);

  // If no sheet will do, the longest is the one that the user most likely meant.
  std::optional<std::pair<size_t, absl::Status>> longest;
  for (const Sheet& sheet : sheets) {
    FABSCHED_ASSIGN_OR_RETURN(SheetRows rows, ReadSheetRows(sheet.part, cells, package));
    const size_t length = rows.rows.size();
    Notes its_notes;
    absl::StatusOr<JobTable> table =
        TableOfSheet(absl::StrCat(name, ", sheet ", Quoted(sheet.name)), std::move(rows),
                     options.columns, its_notes);
    if (!table.ok()) {
      if (!longest || length > longest->first) longest = {length, table.status()};
      continue;
    }
    if (sheets.size() > 1) {
      notes.push_back(absl::StrCat(name, ": of the sheets ", ListOfSheets(sheets), ", read only ",
                                   Quoted(sheet.name), ". --sheet chooses another"));
    }
    notes.insert(notes.end(), its_notes.begin(), its_notes.end());
    return table;
  }
  return longest->second;
}

}  // namespace fabsched::client
