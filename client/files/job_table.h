// A CSV or a sheet, once it is known which row holds the titles and which column each field.
#pragma once

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "absl/strings/string_view.h"
#include "client/files/csv_rows.h"
#include "client/files/csv_titles.h"
#include "client/files/job_field.h"

namespace fabsched::client {

struct JobColumn {
  size_t index = 0;
  Title title;
  bool chosen = false;  // By --column.
};

// One row, or one for each step.
using JobRows = std::vector<const CsvRow*>;

struct JobTable {
  std::string name;
  char separator = ',';  // kNoSeparator for a sheet.
  CsvRow header;
  CsvRow units;              // A row of them below the header; empty if there is none.
  std::vector<CsvRow> rows;  // Those below the header.
  std::map<JobField, JobColumn> columns;
  std::set<size_t> merged;     // The columns whose cells have become part of another's.
  bool has_step_rows = false;  // A row is a step, and not a whole job.

  Title TitleOf(size_t index) const { return ReadTitle(header.cell(index), units.cell(index)); }

  bool IsTaken(size_t index) const {
    return merged.contains(index) || std::ranges::any_of(columns, [&](const auto& column) {
             return column.second.index == index;
           });
  }

  // Empty if the field has no column.
  absl::string_view Cell(const CsvRow& row, JobField field) const {
    const auto column = columns.find(field);
    return column != columns.end() ? row.cell(column->second.index) : "";
  }

  // "NAME, line 3, column 2 ("TITLE"): CAUSE".
  std::string MessageAt(const CsvRow& row, size_t column, absl::string_view cause) const {
    return CellMessage(name, row.line, column, header.cell(column), cause);
  }
};

}  // namespace fabsched::client
