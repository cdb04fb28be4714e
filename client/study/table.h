#pragma once

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

namespace fabsched::client::study {

// Text is always the study's own words, with nothing in it that CSV or HTML would have to escape.
using Cell = std::variant<std::string, int64_t, double>;
using Row = std::vector<Cell>;

// A result of the study. It becomes the file NAME.csv, and the page is drawn from it.
struct Table {
  std::string name;
  std::vector<std::string> columns;
  std::vector<Row> rows;
  std::string headline;  // If it has one, the table is also printed under it.
};

std::string ToCsv(const Table& table);

// In aligned columns, for a terminal.
std::string ToText(const Table& table);

}  // namespace fabsched::client::study
