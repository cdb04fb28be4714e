#include "client/files/date_parts.h"

#include <re2/re2.h>

#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "client/files/time_zones.h"
#include "client/files/unicode.h"

namespace fabsched::client {
namespace {

// 0 for no digits.
int WholeNumber(absl::string_view digits) {
  int number = 0;
  return absl::SimpleAtoi(digits, &number) ? number : 0;
}

// Gives 20261221T1000 the punctuation of 2026-12-21 10:00.
std::string Punctuated(const std::string& text) {
  static constexpr LazyRE2 kCompact = {
      R"((20\d\d)(\d\d)(\d\d)(?:[t ]?(\d\d)(\d\d)(\d\d)?(z|[+-]\d{4})?)?)"};
  std::array<std::string, 7> parts;
  auto& [year, month, day, hour, minute, second, zone] = parts;
  if (!RE2::FullMatch(text, *kCompact, &year, &month, &day, &hour, &minute, &second, &zone)) {
    return text;
  }
  std::string date = absl::StrCat(year, "-", month, "-", day);
  if (hour.empty()) return date;
  return absl::StrCat(date, " ", hour, ":", minute, second.empty() ? "" : ":", second, zone);
}

// From 1, or 0 if the word is no month's name nor the start of one.
int MonthNamed(absl::string_view word) {
  constexpr std::array<absl::string_view, 12> kMonths = {
      "january", "february", "march",     "april",   "may",      "june",
      "july",    "august",   "september", "october", "november", "december"};
  for (int month = 0; month < std::ssize(kMonths); ++month) {
    if (word.size() >= 3 && absl::StartsWith(kMonths[month], word)) return month + 1;
  }
  return 0;
}

}  // namespace

std::optional<DateAndTime> SplitOffTimeOfDay(absl::string_view cell) {
  static constexpr LazyRE2 kTime = {
      R"((?:(.+?)[ t,_]+)??(?:([ap])m ?)?(\d\d?)([:.])(\d\d)(?:[:.](\d\d(?:[.,]\d+)?))?)"
      R"( ?(?:([ap])\.? ?m\.?)? ?(z|utc|gmt|(?:utc|gmt)?[+-]\d\d?:?(?:\d\d)?)?)"};
  // Chinese, Japanese and Korean put the half of the day before the hour.
  const std::string text = Punctuated(absl::StrReplaceAll(Folded(cell), {{"上午", " am"},
                                                                         {"午前", " am"},
                                                                         {"오전", " am"},
                                                                         {"下午", " pm"},
                                                                         {"午後", " pm"},
                                                                         {"오후", " pm"}}));
  std::array<std::string, 8> parts;
  auto& [date, half_before, hours, mark, minutes, seconds, half_after, zone] = parts;
  if (!RE2::FullMatch(text, *kTime, &date, &half_before, &hours, &mark, &minutes, &seconds,
                      &half_after, &zone) ||
      (mark == "." && !SplitDate(date))) {  // 21.12.26 is a date.
    return DateAndTime{.date = text};
  }
  int hour = WholeNumber(hours);
  if (const std::string half = half_before + half_after; !half.empty()) {
    if (hour > 12) return std::nullopt;
    hour = hour % 12 + (half == "p" ? 12 : 0);
  }
  double second = 0;
  if (!absl::SimpleAtod(absl::StrReplaceAll(seconds, {{",", "."}}), &second)) second = 0;
  const int minute = WholeNumber(minutes);
  const absl::Duration time = absl::Hours(hour) + absl::Minutes(minute) + absl::Seconds(second);
  const std::optional<absl::TimeZone> offset = zone.empty() ? std::nullopt : ZoneOfOffset(zone);
  if (!zone.empty() && !offset) return std::nullopt;
  if (minute > 59 || second >= 60 || time > absl::Hours(24)) return std::nullopt;
  return DateAndTime{std::string(absl::StripAsciiWhitespace(date)),
                     {.time_of_day = time, .zone = offset}};
}

std::optional<DateParts> SplitDate(absl::string_view date) {
  static constexpr LazyRE2 kWord = {R"((\d+)(?:st|nd|rd|th)?|([a-z:]+))"};
  static constexpr LazyRE2 kWeekday = {"(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*"};
  DateParts parts;
  size_t count = 0;
  re2::StringPiece rest(date.data(), date.size());
  std::string digits;
  std::string word;
  while (RE2::FindAndConsume(&rest, *kWord, &digits, &word)) {
    if (RE2::FullMatch(word, *kWeekday)) continue;
    const int month = MonthNamed(word);
    if (count == parts.numbers.size() || digits.size() > 4 || (digits.empty() && month == 0)) {
      return std::nullopt;
    }
    if (count == 0 && digits.size() == 4) parts.order = DateOrder::kYearFirst;
    if (month > 0 && !parts.order) {
      parts.order = count == 0 ? DateOrder::kMonthFirst : DateOrder::kDayFirst;
    }
    parts.numbers[count++] = month > 0 ? month : WholeNumber(digits);
  }
  return count == parts.numbers.size() ? std::optional(parts) : std::nullopt;
}

}  // namespace fabsched::client
