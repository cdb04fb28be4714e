#include "client/files/csv_rows.h"

#include <csv.h>

#include <algorithm>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "client/text/printable.h"
#include "client/text/utf8.h"

namespace fabsched::client {
namespace {

void AddUnlessEmpty(CsvRow row, std::vector<CsvRow>& rows) {
  while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
  if (!row.cells.empty()) rows.push_back(std::move(row));
}

class RowSplitter {
 public:
  explicit RowSplitter(char separator) {
    csv_init(&parser_, 0);
    csv_set_delim(&parser_, separator);
  }
  RowSplitter(const RowSplitter&) = delete;
  RowSplitter& operator=(const RowSplitter&) = delete;
  ~RowSplitter() { csv_free(&parser_); }

  bool Feed(char c) {
    // A quote inside a bare cell is just a character, as in 12" wafer. But one that fails to
    // close a quoted cell would swallow the rows after it, so there the parser is strict.
    const bool quoted = parser_.quoted != 0;
    csv_set_opts(&parser_, quoted ? CSV_STRICT : 0);
    if (!quoted) cell_line_ = line_;
    if (!quoted && row_.cells.empty()) row_.line = line_;
    row_.last_line = line_;
    if (c == '\n') ++line_;
    return csv_parse(&parser_, &c, 1, &OnCell, &OnRowEnd, this) == 1;
  }

  bool Finish() {
    csv_set_opts(&parser_, CSV_STRICT | CSV_STRICT_FINI);
    return csv_fini(&parser_, &OnCell, &OnRowEnd, this) == 0;
  }

  absl::Status QuoteError(const TextFile& file) const {
    return absl::InvalidArgumentError(
        CellMessage(file.name, cell_line_, row_.cells.size(), "",
                    "this cell starts with a quote but does not end with one. Close it, and write "
                    "a quote inside it as \"\""));
  }

  std::vector<CsvRow>& rows() { return rows_; }

 private:
  static void OnCell(void* text, size_t size, void* splitter) {
    static_cast<RowSplitter*>(splitter)->row_.cells.emplace_back(
        Trimmed({static_cast<const char*>(text), size}));
  }

  static void OnRowEnd(int /*terminator*/, void* splitter) {
    RowSplitter& self = *static_cast<RowSplitter*>(splitter);
    AddUnlessEmpty(std::exchange(self.row_, {}), self.rows_);
  }

  csv_parser parser_{};
  std::vector<CsvRow> rows_;
  CsvRow row_;
  int line_ = 1;
  int cell_line_ = 1;
};

// Where each column starts, by the first rule with gaps in it, as database shells print one.
std::vector<size_t> ColumnStarts(absl::string_view text) {
  for (const absl::string_view line : absl::StrSplit(text, '\n')) {
    if (line.find_first_not_of("-= ") != absl::string_view::npos) continue;
    std::vector<size_t> starts;
    for (const absl::string_view dashes : absl::StrSplit(line, ' ', absl::SkipEmpty())) {
      starts.push_back(dashes.data() - line.data());
    }
    if (starts.size() > 2) return starts;
  }
  return {};
}

// A word goes whole to the column in which it ends, so a long one is never cut in two.
std::vector<CsvRow> SplitAligned(absl::string_view text, size_t max_rows) {
  const std::vector<size_t> starts = ColumnStarts(text);
  std::vector<CsvRow> rows;
  int number = 0;
  for (const absl::string_view line : absl::StrSplit(text, '\n')) {
    if (starts.empty() || rows.size() == max_rows) break;
    ++number;
    CsvRow row = {.line = number, .last_line = number};
    size_t end = 0;
    for (const absl::string_view word : absl::StrSplit(line, ' ')) {
      end += DisplayWidth(word) + 1;
      if (word.empty()) continue;
      const size_t column =
          std::lower_bound(starts.begin() + 1, starts.end(), end - 1) - starts.begin() - 1;
      row.cells.resize(column + 1);
      absl::StrAppend(&row.cells[column], row.cells[column].empty() ? "" : " ", word);
    }
    AddUnlessEmpty(std::move(row), rows);
  }
  return rows;
}

}  // namespace

void CsvRow::Set(size_t column, std::string text) {
  cells.resize(std::max(cells.size(), column + 1));
  cells[column] = std::move(text);
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
}

absl::string_view Unwrapped(absl::string_view cell) {
  const bool wrapped = absl::StartsWith(cell, "=\"") && cell.find('"', 2) == cell.size() - 1;
  return wrapped ? cell.substr(2, cell.size() - 3) : cell;
}

CsvRows SplitCsv(const TextFile& file, char separator, size_t max_rows) {
  if (separator == kAlignedColumns) return {SplitAligned(file.text, max_rows)};
  RowSplitter splitter(separator);
  for (const char c : file.text) {
    if (!splitter.Feed(c)) return {std::move(splitter.rows()), splitter.QuoteError(file)};
    if (splitter.rows().size() == max_rows) return {std::move(splitter.rows())};
  }
  const absl::Status status = splitter.Finish() ? absl::OkStatus() : splitter.QuoteError(file);
  return {std::move(splitter.rows()), status};
}

bool IsRule(const CsvRow& row) {
  size_t length = 0;
  for (const std::string& cell : row.cells) {
    if (cell.find_first_not_of("-=_+|:~ ") != std::string::npos) return false;
    length += cell.size();
  }
  return length >= 3;
}

std::string CellMessage(absl::string_view name, int line, size_t column, absl::string_view title,
                        absl::string_view cause) {
  return absl::StrCat(name, ", line ", line, ", column ", column + 1,
                      title.empty() ? "" : absl::StrCat(" (", Quoted(title), ")"), ": ", cause);
}

}  // namespace fabsched::client
