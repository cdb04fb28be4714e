#pragma once

#include <string>
#include <vector>

#include "client/output/console.h"

namespace fabsched::client {

// Columns that line up on a terminal, perhaps followed by a list that wraps at its edge.
class TextTable {
 public:
  struct Column {
    std::string title;
    bool numeric = false;  // Aligned to the right.
    std::string group;     // A heading above the title, which may run on over later columns.
  };

  explicit TextTable(std::vector<Column> columns, const std::string& list_title = "");

  // The text must be printable.
  void AddRow(std::vector<std::string> cells, std::vector<std::string> list = {});

  std::string Render(const Display& display) const;

 private:
  struct Row {
    std::vector<std::string> cells;
    std::vector<std::string> list;
  };

  std::string RenderGroups() const;
  std::string RenderRow(const Row& row, int columns) const;

  std::vector<Column> columns_;
  std::vector<int> widths_;
  std::vector<Row> rows_;  // The titles are the first.
};

// The items with commas, in lines that start at column `indent`, where the first already stands.
std::string Wrapped(const std::vector<std::string>& items, int indent, int columns);

// The text and enough spaces to fill `width` columns.
std::string Padded(const std::string& text, int width, bool align_right = false);

}  // namespace fabsched::client
