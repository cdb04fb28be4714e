#include "client/files/csv_rows.h"

#include <csv.h>

#include <utility>

#include "absl/strings/str_cat.h"
#include "client/text/printable.h"
#include "client/text/utf8.h"

namespace fabsched::client {
namespace {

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
    if (c == '\n') ++line_;
    return csv_parse(&parser_, &c, 1, &OnCell, &OnRowEnd, this) == 1;
  }

  bool Finish() {
    csv_set_opts(&parser_, CSV_STRICT | CSV_STRICT_FINI);
    return csv_fini(&parser_, &OnCell, &OnRowEnd, this) == 0;
  }

  absl::Status QuoteError(const TextFile& file) const {
    return absl::InvalidArgumentError(
        CellMessage(file, cell_line_, row_.cells.size(), "",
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
    CsvRow row = std::exchange(self.row_, {});
    while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
    if (!row.cells.empty()) self.rows_.push_back(std::move(row));
  }

  csv_parser parser_{};
  std::vector<CsvRow> rows_;
  CsvRow row_;
  int line_ = 1;
  int cell_line_ = 1;
};

}  // namespace

CsvRows SplitCsv(const TextFile& file, char separator, size_t max_rows) {
  RowSplitter splitter(separator);
  for (const char c : file.text) {
    if (!splitter.Feed(c)) return {std::move(splitter.rows()), splitter.QuoteError(file)};
    if (splitter.rows().size() == max_rows) return {std::move(splitter.rows())};
  }
  const absl::Status status = splitter.Finish() ? absl::OkStatus() : splitter.QuoteError(file);
  return {std::move(splitter.rows()), status};
}

std::string CellMessage(const TextFile& file, int line, size_t column, absl::string_view title,
                        absl::string_view cause) {
  return absl::StrCat(file.name, ", line ", line, ", column ", column + 1,
                      title.empty() ? "" : absl::StrCat(" (", Quoted(title), ")"), ": ", cause);
}

}  // namespace fabsched::client
