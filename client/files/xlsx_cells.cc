#include "client/files/xlsx_cells.h"

#include <re2/re2.h>

#include <cmath>
#include <optional>

#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/strip.h"
#include "absl/time/time.h"
#include "client/files/placeholders.h"
#include "client/files/unicode.h"

namespace fabsched::client {
namespace {

// _x0020_ stands for a UTF-16 unit. A carriage return goes, as it does in a text file.
std::string Unescaped(const std::string& text) {
  static constexpr LazyRE2 kEscapes = {"((?:_x[[:xdigit:]]{4}_)+)"};
  constexpr size_t kEscapeBytes = 7;
  std::string plain;
  const char* copied = text.data();
  re2::StringPiece rest(text);
  for (re2::StringPiece run; RE2::FindAndConsume(&rest, *kEscapes, &run); copied = rest.data()) {
    std::u16string units;
    for (size_t i = 0; i < run.size(); i += kEscapeBytes) {
      units += static_cast<char16_t>(std::stoi(std::string(run.data() + i + 2, 4), nullptr, 16));
    }
    std::erase(units, u'\r');
    plain.append(copied, run.data()).append(Utf8Of(units));
  }
  return plain.append(copied, text.data() + text.size());
}

// Of a string in one piece or in styled runs, without the reading aids of Japanese.
std::string RichText(pugi::xml_node string) {
  std::string text = Unescaped(string.child_value("t"));
  for (const pugi::xml_node run : string.children("r")) text += Unescaped(run.child_value("t"));
  return text;
}

// Of a date or time in ISO 8601. A sheet has no time zones, so it shows one with a Z as it stands.
std::optional<double> DaysSince(absl::CivilDay epoch, absl::string_view iso) {
  iso = absl::StripPrefix(absl::StripSuffix(iso, "Z"), "T");
  std::string text(iso);
  if (!absl::StrContains(iso, '-')) text = absl::StrCat(absl::FormatCivilTime(epoch), "T", iso);
  for (const char* pattern : {"%Y-%m-%dT%H:%M:%E*S", "%Y-%m-%dT%H:%M", "%Y-%m-%d"}) {
    if (absl::Time time; absl::ParseTime(pattern, text, &time, nullptr)) {
      return absl::ToDoubleHours(time - absl::FromCivil(epoch, absl::UTCTimeZone())) / 24;
    }
  }
  return std::nullopt;
}

}  // namespace

XlsxCells::XlsxCells(pugi::xml_node workbook, pugi::xml_node shared_strings, pugi::xml_node styles)
    : epoch_(workbook.child("workbookPr").attribute("date1904").as_bool()
                 ? absl::CivilDay(1904, 1, 1)
                 : absl::CivilDay(1899, 12, 30)),
      awaits_calculation_(workbook.child("calcPr").attribute("fullCalcOnLoad").as_bool()) {
  for (const pugi::xml_node string : shared_strings.children("si")) {
    shared_strings_.push_back(RichText(string));
  }
  std::map<int, absl::string_view> codes;
  for (const pugi::xml_node format : styles.child("numFmts").children("numFmt")) {
    codes[format.attribute("numFmtId").as_int()] = format.attribute("formatCode").value();
  }
  for (const pugi::xml_node style : styles.child("cellXfs").children("xf")) {
    const int id = format_of_style_.emplace_back(style.attribute("numFmtId").as_int());
    formats_.try_emplace(id, codes.contains(id) ? codes[id] : BuiltInFormatCode(id));
  }
}

const NumberFormat& XlsxCells::FormatOf(pugi::xml_node cell) const {
  static const NumberFormat& general = *new NumberFormat();
  const size_t style = cell.attribute("s").as_uint();
  return style < format_of_style_.size() ? formats_.at(format_of_style_[style]) : general;
}

// In place of a formula's value, libraries write nothing, or else 0 and ask for a calculation.
bool XlsxCells::IsUncalculated(pugi::xml_node cell) const {
  if (cell.child("f").empty() || !cell.child("is").empty()) return false;
  const absl::string_view value = cell.child_value("v");
  if (awaits_calculation_) return value.empty() || value == "0";
  const bool gives_text = absl::string_view(cell.attribute("t").value()) == "str";
  return gives_text ? cell.child("v").empty() : value.empty();
}

SheetCell XlsxCells::Read(pugi::xml_node cell) const {
  const auto plain = [](absl::string_view text) {
    return SheetCell{std::string(text), {std::string(text)}};
  };
  const absl::string_view type = cell.attribute("t").value();
  const std::string value = cell.child_value("v");
  const NumberFormat& format = FormatOf(cell);
  if (IsUncalculated(cell)) return plain(kUncalculated);
  if (type == "inlineStr") return format.OfText(RichText(cell.child("is")));
  if (type == "str") return format.OfText(Unescaped(value));
  if (value.empty()) return {};
  if (type == "b") return plain(value == "1" ? "TRUE" : "FALSE");
  if (type == "s") {
    size_t index = 0;
    return absl::SimpleAtoi(value, &index) && index < shared_strings_.size()
               ? format.OfText(shared_strings_[index])
               : plain("#REF!");
  }
  double number = NAN;
  if (type == "d") {
    if (format.shows_time()) number = DaysSince(epoch_, value).value_or(NAN);
  } else if (type == "e" || !absl::SimpleAtod(value, &number)) {
    number = NAN;
  }
  return std::isfinite(number) ? format.OfNumber(number, value, epoch_) : plain(value);
}

}  // namespace fabsched::client
