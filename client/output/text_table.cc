#include "client/output/text_table.h"

#include <algorithm>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "client/output/style.h"
#include "client/text/utf8.h"

namespace fabsched::client {
namespace {

constexpr int kGutter = 2;
constexpr int kNarrowestList = 16;

}  // namespace

std::string Wrapped(const std::vector<std::string>& items, int indent, int columns) {
  std::string text;
  int column = indent;
  for (size_t i = 0; i < items.size(); ++i) {
    const std::string item = absl::StrCat(items[i], i + 1 < items.size() ? "," : "");
    const int width = DisplayWidth(item);
    if (i > 0 && column + 1 + width > columns) {
      absl::StrAppend(&text, "\n", Padded("", indent));
      column = indent;
    } else if (i > 0) {
      text += ' ';
      ++column;
    }
    text += item;
    column += width;
  }
  return text;
}

TextTable::TextTable(std::vector<Column> columns, const std::string& list_title)
    : columns_(std::move(columns)), widths_(columns_.size()) {
  std::vector<std::string> titles(columns_.size());
  std::ranges::transform(columns_, titles.begin(), &Column::title);
  AddRow(std::move(titles), std::vector<std::string>(list_title.empty() ? 0 : 1, list_title));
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
  std::string cells;
  for (size_t i = 0; i < row.cells.size(); ++i) {
    absl::StrAppend(&cells, Padded(row.cells[i], widths_[i], columns_[i].numeric),
                    Padded("", kGutter));
  }
  if (row.list.empty()) return std::string(absl::StripTrailingAsciiWhitespace(cells));
  if (const int indent = DisplayWidth(cells); indent + kNarrowestList <= columns) {
    return cells + Wrapped(row.list, indent, columns);
  }
  // With no room beside the cells, the list goes below them.
  const int indent = widths_.front() + kGutter;
  return absl::StrCat(absl::StripTrailingAsciiWhitespace(cells), "\n", Padded("", indent),
                      Wrapped(row.list, indent, columns));
}

std::string Padded(const std::string& text, int width, bool align_right) {
  const std::string spaces(std::max(0, width - DisplayWidth(text)), ' ');
  return align_right ? absl::StrCat(spaces, text) : absl::StrCat(text, spaces);
}

}  // namespace fabsched::client
