#include "client/files/xlsx_cells.h"

#include <re2/re2.h>

#include <cmath>
#include <map>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_replace.h"
#include "absl/time/civil_time.h"

namespace fabsched::client {
namespace {

// Of a string in one piece or in styled runs, without the reading aids of Japanese.
std::string RichText(pugi::xml_node string) {
  std::string text = string.child_value("t");
  for (const pugi::xml_node run : string.children("r")) text += run.child_value("t");
  return absl::StrReplaceAll(text, {{"_x000D_", ""}, {"_x005F_", "_"}});
}

}  // namespace

XlsxCells::XlsxCells(pugi::xml_node workbook, pugi::xml_node shared_strings, pugi::xml_node styles)
    : counts_from_1904_(workbook.child("workbookPr").attribute("date1904").as_bool()) {
  for (const pugi::xml_node string : shared_strings.children("si")) {
    shared_strings_.push_back(RichText(string));
  }
  std::map<int, Format> custom;
  for (const pugi::xml_node format : styles.child("numFmts").children("numFmt")) {
    custom[format.attribute("numFmtId").as_int()] =
        FormatOf(format.attribute("formatCode").value());
  }
  for (const pugi::xml_node style : styles.child("cellXfs").children("xf")) {
    const int id = style.attribute("numFmtId").as_int();
    formats_.push_back(custom.contains(id) ? custom[id] : BuiltInFormat(id));
  }
}

// Those from 27 to 36 and from 50 to 58 are Chinese, Japanese and Korean.
XlsxCells::Format XlsxCells::BuiltInFormat(int id) {
  const auto within = [id](int first, int last) { return id >= first && id <= last; };
  if (within(9, 10)) return {Format::kPercent};
  if (within(18, 21) || within(32, 33) || within(45, 47)) return {Format::kTime};
  if (id == 22) return {Format::kDateAndTime};
  if (within(14, 17) || within(27, 36) || within(50, 58)) return {Format::kDate};
  return {};
}

XlsxCells::Format XlsxCells::FormatOf(absl::string_view code) {
  // Literal text, colours and locales say nothing about the number, but [h] does.
  static constexpr LazyRE2 kDecoration = {
      R"("[^"]*"|[\\_*].|\[(?:[^hms\]]|[hms][^hms\]])[^\]]*\]|general|;.*)"};
  std::string bare = absl::AsciiStrToLower(code);
  RE2::GlobalReplace(&bare, *kDecoration, "");
  const auto has = [&](const char* letters) {
    return bare.find_first_of(letters) != std::string::npos;
  };
  if (has("dy")) return {has("h") ? Format::kDateAndTime : Format::kDate};
  if (has("hms")) return {Format::kTime};
  if (has("%")) return {Format::kPercent};
  const bool padded = bare.size() < 20 && bare.find_first_not_of('0') == std::string::npos;
  return {.digits = padded ? bare.size() : 0};
}

std::string XlsxCells::NumberText(double number, Format format) const {
  constexpr int kSecondsPerDay = 24 * 3600;
  constexpr double kLastDay = 3e6;  // After the year 9999.
  // Excel itself keeps 15 digits, and shows 0.1 + 0.2 as 0.3.
  if (format.kind == Format::kPercent) return absl::StrFormat("%.15g%%", number * 100);
  if (format.kind == Format::kNumber || number < 0 || number > kLastDay) {
    return absl::StrFormat("%0*.15g", std::trunc(number) == number ? format.digits : 0, number);
  }
  const int64_t seconds = std::llround(number * kSecondsPerDay);
  // A date may be formatted to show only its time, but no duration lasts for decades.
  if (number < 1 || (format.kind == Format::kTime && number < 10'000)) {
    return absl::StrFormat("%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
  }
  const absl::CivilSecond time =
      (counts_from_1904_ ? absl::CivilSecond(1904, 1, 1) : absl::CivilSecond(1899, 12, 30)) +
      seconds;
  if (format.kind == Format::kDate && seconds % kSecondsPerDay == 0) {
    return absl::FormatCivilTime(absl::CivilDay(time));
  }
  return absl::StrReplaceAll(absl::FormatCivilTime(time), {{"T", " "}});
}

std::string XlsxCells::TextOf(pugi::xml_node cell) const {
  const absl::string_view type = cell.attribute("t").value();
  const absl::string_view value = cell.child_value("v");
  if (type == "inlineStr") return RichText(cell.child("is"));
  if (type == "b") return value == "1" ? "TRUE" : "FALSE";
  if (type == "s") {
    size_t index = 0;
    return absl::SimpleAtoi(value, &index) && index < shared_strings_.size()
               ? shared_strings_[index]
               : "#REF!";
  }
  if (!type.empty() && type != "n") return std::string(value);
  // A formula that no spreadsheet has calculated yet must not pass for an empty cell.
  if (value.empty() && !cell.child("f").empty()) return absl::StrCat("=", cell.child_value("f"));
  double number = 0;
  if (!absl::SimpleAtod(value, &number) || !std::isfinite(number)) return std::string(value);
  const size_t style = cell.attribute("s").as_uint();
  return NumberText(number, style < formats_.size() ? formats_[style] : Format{});
}

}  // namespace fabsched::client
