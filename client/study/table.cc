#include "client/study/table.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"

namespace fabsched::client::study {
namespace {

using Line = std::vector<std::string>;

// The header and the rows, as text.
std::vector<Line> Spell(const Table& table, std::string (*spell_number)(double)) {
  std::vector<Line> lines = {table.columns};
  for (const Row& row : table.rows) {
    Line& line = lines.emplace_back();
    for (const Cell& cell : row) {
      const double* number = std::get_if<double>(&cell);
      line.push_back(number != nullptr
                         ? spell_number(*number)
                         : std::visit([](const auto& value) { return absl::StrCat(value); }, cell));
    }
  }
  return lines;
}

}  // namespace

std::string ToCsv(const Table& table) {
  std::string csv;
  for (const Line& line : Spell(table, [](double x) { return absl::StrFormat("%.10g", x); })) {
    absl::StrAppend(&csv, absl::StrJoin(line, ","), "\n");
  }
  return csv;
}

std::string ToText(const Table& table) {
  const std::vector<Line> lines = Spell(table, [](double x) { return absl::StrFormat("%.3f", x); });
  std::vector<int> widths(table.columns.size());
  for (const Line& line : lines) {
    for (size_t column = 0; column < line.size(); ++column) {
      widths[column] = std::max(widths[column], static_cast<int>(line[column].size()));
    }
  }
  std::string text = absl::StrCat(table.headline, "\n");
  for (const Line& line : lines) {
    absl::StrAppendFormat(&text, "%-*s", widths[0], line[0]);
    for (size_t column = 1; column < line.size(); ++column) {
      absl::StrAppendFormat(&text, "  %*s", widths[column], line[column]);
    }
    text += '\n';
  }
  return text;
}

}  // namespace fabsched::client::study
