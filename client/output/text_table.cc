#include "client/output/text_table.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "client/output/style.h"
#include "client/text/utf8.h"

namespace fabsched::client {
namespace {

constexpr int kGutter = 2;
constexpr int kNarrowestList = 12;

}  // namespace

TextTable::TextTable(std::vector<Column> columns, std::string list_title)
    : columns_(std::move(columns)), widths_(columns_.size()) {
  std::vector<std::string> titles(columns_.size());
  std::ranges::transform(columns_, titles.begin(), &Column::title);
  AddRow(std::move(titles), {std::move(list_title)});
}

void TextTable::AddRow(std::vector<std::string> cells, std::vector<std::string> list) {
  for (size_t i = 0; i < cells.size(); ++i) {
    widths_[i] = std::max(widths_[i], DisplayWidth(cells[i]));
  }
  rows_.push_back({std::move(cells), std::move(list)});
}

std::string TextTable::Render(const Display& display) const {
  std::string text =
      absl::StrCat(Styled(RenderGroups(), Style::kDim, display), "\n",
                   Styled(RenderRow(rows_.front(), display.columns), Style::kBold, display), "\n");
  for (size_t i = 1; i < rows_.size(); ++i) {
    absl::StrAppend(&text, RenderRow(rows_[i], display.columns), "\n");
  }
  return text;
}

std::string TextTable::RenderGroups() const {
  std::string line;
  int start = 0;
  for (size_t i = 0; i < columns_.size(); start += widths_[i++] + kGutter) {
    if (columns_[i].group.empty()) continue;
    if (!line.empty()) line += ' ';
    line = Padded(line, start) + columns_[i].group;
  }
  return line;
}

std::string TextTable::RenderRow(const Row& row, int columns) const {
  std::string text;
  for (size_t i = 0; i < row.cells.size(); ++i) {
    absl::StrAppend(&text, Padded(row.cells[i], widths_[i], columns_[i].numeric),
                    Padded("", kGutter));
  }
  const int indent = DisplayWidth(text);
  const int room = std::max(columns - indent, kNarrowestList);
  int used = 0;
  for (size_t i = 0; i < row.list.size(); ++i) {
    const std::string item = absl::StrCat(row.list[i], i + 1 < row.list.size() ? "," : "");
    if (used > 0 && used + 1 + DisplayWidth(item) > room) {
      absl::StrAppend(&text, "\n", Padded("", indent));
      used = 0;
    }
    absl::StrAppend(&text, used > 0 ? " " : "", item);
    used += (used > 0 ? 1 : 0) + DisplayWidth(item);
  }
  return text;
}

std::string Padded(const std::string& text, int width, bool align_right) {
  const std::string spaces(std::max(0, width - DisplayWidth(text)), ' ');
  return align_right ? absl::StrCat(spaces, text) : absl::StrCat(text, spaces);
}

}  // namespace fabsched::client
