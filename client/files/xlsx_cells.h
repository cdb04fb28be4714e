#pragma once

#include <map>
#include <pugixml.hpp>
#include <string>
#include <vector>

#include "absl/time/civil_time.h"
#include "client/files/csv_rows.h"
#include "client/files/number_format.h"

namespace fabsched::client {

// Writes the cells of a workbook as text, so that they are read like those of a CSV.
class XlsxCells {
 public:
  // The root elements of three parts. The last two may be null.
  XlsxCells(pugi::xml_node workbook, pugi::xml_node shared_strings, pugi::xml_node styles);

  SheetCell Read(pugi::xml_node cell) const;

  // Whether the program that wrote the file has left its formulas for a spreadsheet to calculate.
  bool awaits_calculation() const { return awaits_calculation_; }

 private:
  bool IsUncalculated(pugi::xml_node cell) const;
  const NumberFormat& FormatOf(pugi::xml_node cell) const;

  absl::CivilDay epoch_;
  bool awaits_calculation_;
  std::vector<std::string> shared_strings_;
  std::map<int, NumberFormat> formats_;  // By id.
  std::vector<int> format_of_style_;
};

}  // namespace fabsched::client
