#include "client/files/number_format.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <span>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "client/files/time_format.h"

namespace fabsched::client {
namespace {

using FormatTokens = std::span<const FormatToken>;

// Those before and after the point, without the zeros at either end.
struct DecimalDigits {
  std::string whole;
  std::string fraction;
};

// Of a number times 10^scale. Excel keeps 15, and shows 0.1 + 0.2 as 0.3; more make a long id.
DecimalDigits DigitsOf(double number, absl::string_view stored, int scale) {
  std::string digits(stored);
  int point = static_cast<int>(digits.size());
  if (digits.empty() || digits.find_first_not_of("0123456789") != std::string::npos) {
    std::array<char, 32> shortest = {};
    std::to_chars(shortest.begin(), shortest.end(), number, std::chars_format::scientific);
    const std::string text = number < 1e15 ? absl::StrFormat("%.14e", number) : shortest.data();
    digits = text.substr(0, text.find('e'));
    std::erase(digits, '.');
    point = std::stoi(text.substr(text.find('e') + 1)) + 1;
  }
  point += scale;
  digits.insert(0, std::max(0, -point), '0');
  point = std::max(0, point);
  digits.resize(std::max<size_t>(digits.size(), point), '0');
  DecimalDigits split = {digits.substr(0, point), digits.substr(point)};
  split.whole.erase(0, split.whole.find_first_not_of('0'));
  split.fraction.erase(split.fraction.find_last_not_of('0') + 1);
  return split;
}

std::string TextOfToken(const FormatToken& token) {
  return token.symbol == "%" ? "%" : token.literal;
}

// The digits fill their places from the right, and the first place takes all that are left over.
std::string ShowWhole(FormatTokens tokens, const std::string& digits) {
  const bool grouped = std::ranges::count(tokens, ",", &FormatToken::symbol) > 0;
  int64_t places = std::ranges::count_if(tokens, &FormatToken::is_digit);
  int64_t place = std::max(places, std::ssize(digits));
  std::string text;
  for (const FormatToken& token : tokens) {
    text += TextOfToken(token);
    if (!token.is_digit()) continue;
    for (; place >= places; --place) {
      if (place > std::ssize(digits) && token.symbol != "0") continue;
      text += place > std::ssize(digits) ? '0' : digits[digits.size() - place];
      if (grouped && place > 1 && place % 3 == 1) text += ',';
    }
    --places;
  }
  return place > 0 ? text + digits : text;
}

std::string ShowNumber(FormatTokens tokens, double number, absl::string_view stored) {
  const auto end =
      std::ranges::find_if(tokens.rbegin(), tokens.rend(), &FormatToken::is_digit).base();
  std::string suffix;
  for (const FormatToken& token : FormatTokens(end, tokens.end())) suffix += TextOfToken(token);
  if (end == tokens.begin()) return suffix;

  // A percent sign multiplies by 100, and each comma after the digits divides by 1,000.
  const auto scale = 2 * std::ranges::count(tokens, "%", &FormatToken::symbol) -
                     3 * std::ranges::count(end, tokens.end(), ",", &FormatToken::symbol);
  auto [whole, fraction] = DigitsOf(number, stored, static_cast<int>(scale));
  const auto point = std::ranges::find(tokens.begin(), end, ".", &FormatToken::symbol);
  const size_t decimals = std::ranges::count(point, end, "0", &FormatToken::symbol);
  fraction.resize(std::max(fraction.size(), decimals), '0');
  return absl::StrCat(ShowWhole({tokens.begin(), point}, whole), fraction.empty() ? "" : ".",
                      fraction, suffix);
}

}  // namespace

NumberFormat::NumberFormat(absl::string_view code) : sections_(ParseFormatCode(code)) {
  if (sections_.back().Has("@") || sections_.size() > 3) {
    text_section_ = std::move(sections_.back());
    sections_.pop_back();
  }
  if (sections_.empty()) sections_ = ParseFormatCode("");
}

const FormatSection& NumberFormat::SectionFor(double number) const {
  if (sections_.front().relation.empty()) {
    const size_t index = number > 0 ? 0 : number < 0 ? 1 : 2;
    return sections_[index < sections_.size() ? index : 0];
  }
  return *std::find_if(sections_.begin(), sections_.end() - 1,
                       [&](const FormatSection& section) { return section.Admits(number); });
}

SheetCell NumberFormat::OfNumber(double number, absl::string_view stored,
                                 absl::CivilDay epoch) const {
  constexpr double kFirstDay = -7e5;  // Before the year 1.
  constexpr double kLastDay = 3e6;    // After the year 9999.
  const FormatSection& section = SectionFor(number);
  if (ShowsTime(section) && number > kFirstDay && number < kLastDay) {
    return RenderTime(section, number, epoch);
  }
  SheetCell cell = {section.Has("%") ? absl::StrFormat("%.15g%%", number * 100)
                                     : absl::StrFormat("%.15g", number)};
  const bool needs_sign = number < 0 && &section == &sections_.front();
  cell.shown.text = ShowNumber(section.tokens, std::abs(number), stored);
  // A format such as ;;; only keeps a value from being printed.
  if (ShowsTime(section) || (cell.shown.text.empty() && number != 0))
    return {cell.value, {cell.value}};
  if (needs_sign) cell.shown.text.insert(0, "-");
  return cell;
}

SheetCell NumberFormat::OfText(const std::string& text) const {
  const std::vector<FormatToken>& tokens = text_section_.tokens;
  const auto place = std::ranges::find(tokens, "@", &FormatToken::symbol);
  if (text.empty() || place == tokens.end()) return {text, {text}};
  SheetCell cell = {text};
  for (const FormatToken& token : tokens)
    cell.shown.text += &token == &*place ? text : token.literal;
  return cell;
}

}  // namespace fabsched::client
