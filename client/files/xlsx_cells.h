#pragma once

#include <cstdint>
#include <pugixml.hpp>
#include <string>
#include <vector>

#include "absl/strings/string_view.h"

namespace fabsched::client {

// Writes the cells of a workbook as text, so that they are read like those of a CSV. Numbers keep
// their full precision, whatever their format shows, and dates become 2026-12-21 14:30:00.
class XlsxCells {
 public:
  // The root elements of three parts. The last two may be null.
  XlsxCells(pugi::xml_node workbook, pugi::xml_node shared_strings, pugi::xml_node styles);

  std::string TextOf(pugi::xml_node cell) const;

 private:
  // A workbook stores all of these as numbers, and only their format tells them apart.
  struct Format {
    enum Kind : uint8_t { kNumber, kPercent, kDate, kDateAndTime, kTime };
    Kind kind = kNumber;
    size_t digits = 0;  // The format 000 shows 7 as 007.
  };

  static Format BuiltInFormat(int id);
  static Format FormatOf(absl::string_view code);
  std::string NumberText(double number, Format format) const;

  bool counts_from_1904_;
  std::vector<std::string> shared_strings_;
  std::vector<Format> formats_;  // By style.
};

}  // namespace fabsched::client
