#include "client/files/summary_rows.h"

#include <re2/re2.h>

#include <algorithm>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "absl/algorithm/container.h"
#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "client/files/placeholders.h"
#include "client/files/step_rows.h"
#include "client/files/totals.h"
#include "client/files/unicode.h"
#include "client/text/printable.h"

namespace fabsched::client {
namespace {

// "MO/001" and "WO/17" have one shape: 9 stands for digits, a for a letter and w for several.
std::string ShapeOf(absl::string_view id) {
  std::string shape;
  for (const char c : id) {
    const char last = shape.empty() ? ' ' : shape.back();
    if (absl::ascii_isdigit(c)) {
      if (last != '9') shape += '9';
    } else if (!absl::ascii_isalpha(c) && absl::ascii_isascii(c)) {
      shape += c;
    } else if (last == 'a' || last == 'w') {
      shape.back() = 'w';
    } else {
      shape += 'a';
    }
  }
  return shape;
}

// Every row has a cell that is not empty.
const std::string& FirstText(const CsvRow& row) {
  return *std::ranges::find_if_not(row.cells, &std::string::empty);
}

bool SaysTotal(absl::string_view label) {
  static constexpr LazyRE2 kTotal = {
      R"(\b(?:(?:sub|grand)?tota(?:l|ls|le|al|ux)|sum|suma|somme|soma|\w*summe|\w*ergebnis|gesamt|)"
      R"(result|overall)\b|^\*+$|^σ$|[合小総集總]計|[合小总]计|汇总|[합소총]계|итог)"};
  return RE2::PartialMatch(Folded(label), *kTotal);
}

// "Max" is also a name, so it counts only among lots that have numbers.
bool SaysStatistic(absl::string_view label, bool lots_are_numbered) {
  static constexpr LazyRE2 kStatistic = {
      R"((?:.* )?(?:average|avg|mean|median|maximum|minimum|mittelwert|durchschnitt|moyenne|)"
      R"(平均|平均值|평균):?)"};
  static constexpr LazyRE2 kShortStatistic = {"(?:max|min|count)[.:]?"};
  const std::string folded = Folded(label);
  return RE2::FullMatch(folded, *kStatistic) ||
         (lots_are_numbered && RE2::FullMatch(folded, *kShortStatistic));
}

bool IsAmount(JobField field) {
  return field.kind == FieldKind::kSize || (field.kind == FieldKind::kTime && !field.is_extra());
}

bool IsStep(const CsvRow& row, const JobTable& table, const v1::Problem& shop) {
  const absl::string_view stage = table.Cell(row, {FieldKind::kStage});
  return stage.empty() ? !table.Cell(row, {FieldKind::kStep}).empty()
                       : StageNamed(stage, shop).ok();
}

// Without its sums, a total is known only by its label.
bool IsUncalculatedTotal(const CsvRow& row, absl::string_view label) {
  return absl::c_linear_search(row.cells, kUncalculated) && SaysTotal(label) &&
         !absl::StrContains(ShapeOf(label), '9') &&
         std::ranges::none_of(row.cells, NumberReader::IsNumber);
}

RowFacts FactsOf(const CsvRow& row, const JobTable& table, const v1::Problem& shop,
                 CellReader& cells) {
  static constexpr LazyRE2 kCount = {R"(\((\d+)[^()]*\)$)"};
  const std::string id(table.Cell(row, {FieldKind::kId}));
  const bool is_step = IsStep(row, table, shop);
  RowFacts facts = {.id = id,
                    .shape = ShapeOf(id),
                    .family = std::string(table.Cell(row, {FieldKind::kFamily})),
                    .says_total = SaysTotal(id) || (!is_step && SaysTotal(FirstText(row))),
                    .is_step = is_step};
  RE2::PartialMatch(id, *kCount, &facts.count);
  for (const auto& [field, column] : table.columns) {
    if (IsAmount(field))
      facts.amounts.push_back(std::max(0.0, cells.Number(row, field).value_or(0)));
  }
  return facts;
}

// A line of text alone, such as a page's title. A lot with its figures missing, or typed with the
// wrong separator, is not one: that is a fault.
bool IsCaption(const CsvRow& row, const JobTable& table, const std::set<std::string>& id_shapes) {
  static constexpr LazyRE2 kTwoFigures = {R"([ \t;,|]\d.*[ \t;,|]\d)"};
  const std::string& text = FirstText(row);
  if (&text != &row.cells.back()) return false;
  for (const auto& [field, column] : table.columns) {
    const bool needs_a_job = IsAmount(field) || field.is_of_step_row();
    if (needs_a_job && row.cells.size() > 1 && !row.cell(column.index).empty()) return false;
  }
  const bool starts_like_a_lot =
      id_shapes.contains(ShapeOf(text.substr(0, text.find_first_of(" \t;,|"))));
  return !id_shapes.empty() && !id_shapes.contains(ShapeOf(text)) &&
         !(starts_like_a_lot && RE2::PartialMatch(text, *kTwoFigures));
}

// `chosen` has an entry for each row.
std::string DescribeRows(const JobTable& table, const std::vector<bool>& chosen) {
  std::vector<std::string> rows;
  for (size_t i = 0; i < chosen.size(); ++i) {
    const CsvRow& row = table.rows[i];
    if (chosen[i]) rows.push_back(absl::StrCat(row.line, " (", Quoted(FirstText(row)), ")"));
  }
  return rows.empty() ? "" : absl::StrCat(rows.size() > 1 ? "lines " : "line ", Listed(rows));
}

void RemoveRows(const std::vector<bool>& chosen, absl::string_view what, JobTable& table,
                Notes& notes) {
  const std::string lines = DescribeRows(table, chosen);
  if (lines.empty()) return;
  notes.push_back(absl::StrCat(table.name, ": skipped the ", what, " on ", lines));
  std::vector<CsvRow> kept;
  for (size_t i = 0; i < chosen.size(); ++i) {
    if (!chosen[i]) kept.push_back(std::move(table.rows[i]));
  }
  table.rows = std::move(kept);
}

template <typename Predicate>
std::vector<bool> RowsThat(const JobTable& table, const Predicate& holds) {
  std::vector<bool> chosen(table.rows.size());
  for (size_t i = 0; i < chosen.size(); ++i) chosen[i] = holds(table.rows[i]);
  return chosen;
}

}  // namespace

void RemoveSummaryRows(const v1::Problem& shop, CellReader& cells, JobTable& table, Notes& notes) {
  std::set<std::string> id_shapes;
  for (const CsvRow& row : table.rows) {
    if (table.Cell(row, {FieldKind::kSize}).empty() || row.cells.size() == 1) continue;
    id_shapes.insert(ShapeOf(table.Cell(row, {FieldKind::kId})));
  }
  const bool numbered = std::ranges::any_of(
      id_shapes, [](const std::string& shape) { return absl::StrContains(shape, '9'); });
  RemoveRows(RowsThat(table, [&](const CsvRow& row) { return IsCaption(row, table, id_shapes); }),
             "text", table, notes);
  RemoveRows(RowsThat(table,
                      [&](const CsvRow& row) {
                        const absl::string_view id = table.Cell(row, {FieldKind::kId});
                        if (id.empty() && IsStep(row, table, shop)) return false;
                        const absl::string_view label = id.empty() ? FirstText(row) : id;
                        return SaysStatistic(label, numbered) || IsUncalculatedTotal(row, label);
                      }),
             "statistics", table, notes);

  std::vector<RowFacts> facts;
  facts.reserve(table.rows.size());
  for (const CsvRow& row : table.rows) facts.push_back(FactsOf(row, table, shop, cells));
  const Totals totals = FindTotals(facts);
  if (const std::string lines = DescribeRows(table, totals.doubtful); !lines.empty()) {
    notes.push_back(absl::StrCat(table.name, ": what may be a total on ", lines,
                                 " was read as a job. If it is none, remove it"));
  }
  RemoveRows(totals.sure, "totals", table, notes);
}

}  // namespace fabsched::client
