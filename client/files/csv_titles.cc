#include "client/files/csv_titles.h"

#include <algorithm>
#include <array>
#include <map>
#include <vector>

#include "absl/algorithm/container.h"
#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "client/files/time_units.h"
#include "client/files/time_zones.h"
#include "client/files/unicode.h"

namespace fabsched::client {
namespace {

using Titles = std::map<std::string, Title>;

Titles KnownTitles() {
  Titles titles;
  for (const JobField field : AllJobFields()) {
    titles[Squeezed(field.name())] = {.field = field, .is_own_name = true};
    for (const std::string& alias : AliasesOf(field)) titles[alias] = {.field = field};
  }
  return titles;
}

Title MatchTitle(absl::string_view text) {
  static const Titles& known = *new Titles(KnownTitles());
  const auto found = known.find(Squeezed(text));
  return found != known.end() ? found->second : Title{};
}

bool ReadNotation(absl::string_view remark, Title& title) {
  struct Pattern {
    absl::string_view text;
    Notation notation;
    absl::Duration unit;  // That of a problem whose times are written so.
  };
  constexpr std::array<Pattern, 8> kPatterns = {{
      {"h:m", Notation::kHoursColonMinutes, absl::Minutes(1)},
      {"h:m:s", Notation::kHoursColonMinutes, absl::Minutes(1)},
      {"h.m", Notation::kHoursDotMinutes, absl::Hours(1)},
      {"hm", Notation::kHoursMinutes, absl::Minutes(1)},
      {"hms", Notation::kHoursMinutesSeconds, absl::Minutes(1)},
      {"m:s", Notation::kMinutesColonSeconds, absl::Minutes(1)},
      {"d:h:m", Notation::kDaysColonHours, absl::Minutes(1)},
      {"d:h:m:s", Notation::kDaysColonHours, absl::Minutes(1)},
  }};
  std::string text = absl::StrReplaceAll(remark, {{"min", "m"},
                                                  {"sec", "s"},
                                                  {",", "."},
                                                  {"[", ""},
                                                  {"]", ""},
                                                  {"(", ""},
                                                  {")", ""},
                                                  {" ", ""}});
  text.erase(std::ranges::unique(text).begin(), text.end());
  const auto* pattern = std::ranges::find(kPatterns, absl::string_view(text), &Pattern::text);
  if (pattern == kPatterns.end()) return false;
  title.notation = pattern->notation;
  title.time_unit = pattern->unit;
  return true;
}

// As in "dd/mm/yyyy hh:mm".
bool ReadDatePattern(absl::string_view remark, Title& title) {
  const size_t day = remark.find("dd");
  const size_t month = remark.find("mm");
  const size_t year = remark.find("yy");
  if (std::max({day, month, year}) == absl::string_view::npos) return false;
  title.date_order = year < month  ? DateOrder::kYearFirst
                     : day < month ? DateOrder::kDayFirst
                                   : DateOrder::kMonthFirst;
  return true;
}

// One unit at most, among words that do not change it: "in minutes from now".
bool ReadUnit(absl::string_view remark, Title& title) {
  constexpr absl::string_view kHarmless =
      "actual batch decimal est estimated from in local lot now optional per planned required "
      "standard time unix";
  std::optional<absl::Duration> unit;
  for (const absl::string_view word :
       absl::StrSplit(remark, absl::ByAnyChar(" ()[].,/_"), absl::SkipEmpty())) {
    if (absl::c_linear_search(absl::StrSplit(kHarmless, ' '), word)) continue;
    if (unit) return false;
    unit = TimeUnitNamed(word);
    if (!unit) return false;
  }
  if (unit) title.time_unit = unit;
  return true;
}

// Of a title that has its zone already.
void ReadRemark(absl::string_view remark, Title& title) {
  std::string rest(remark);
  if (!title.zone_name.empty()) absl::StrReplaceAll({{Folded(title.zone_name), ""}}, &rest);
  if (ReadNotation(rest, title) || ReadDatePattern(rest, title) || ReadUnit(rest, title)) return;
  title.unknown_remark = std::string(remark.substr(0, remark.find_last_of(")]")));
}

bool SaysPercent(absl::string_view folded) {
  return absl::StrContains(folded, '%') || absl::StrContains(folded, "percent");
}

Title TitleWithRemark(absl::string_view text) {
  const std::string folded = Folded(text);
  Title title = MatchTitle(folded);
  // A remark in brackets may be anything, but a last word is one only if it says something.
  const size_t bracket = folded.find_first_of("([");
  const size_t start = bracket != std::string::npos ? bracket : folded.find_last_of(" _/");
  if (!title.field && start != std::string::npos) {
    Title named = MatchTitle(folded.substr(0, start));
    named.zone_name = ZoneNameIn(text);
    ReadRemark(folded.substr(start + 1), named);
    if (start == bracket || named.time_unit || !named.zone_name.empty()) title = named;
  }
  title.in_percent = SaysPercent(folded);
  return title;
}

}  // namespace

std::string Squeezed(absl::string_view text) {
  std::string squeezed = Folded(text);
  std::erase_if(squeezed, [](char c) { return absl::ascii_isascii(c) && !absl::ascii_isalnum(c); });
  return squeezed;
}

Title ReadTitle(absl::string_view text, absl::string_view unit) {
  Title title = TitleWithRemark(text);
  const std::string remark = Folded(unit);
  if (remark.find_first_not_of("-1/[]() ") == std::string::npos) return title;  // It has none.
  const std::optional<absl::Duration> own_unit = title.time_unit;
  if (title.zone_name.empty()) title.zone_name = ZoneNameIn(absl::StrCat("(", unit, ")"));
  title.in_percent |= SaysPercent(remark);
  ReadRemark(absl::StripPrefix(absl::StripPrefix(remark, "("), "["), title);
  if (own_unit && title.notation == Notation::kUnstated && title.time_unit != own_unit) {
    title.unknown_remark = absl::StrCat(NameOfTimeUnit(*own_unit), " or ", remark);
  }
  return title;
}

bool IsUnit(absl::string_view cell) {
  constexpr absl::string_view kCounts = "ea pc pcs pieces st stk stück wafer wafers wfr 枚 片";
  const Title title = ReadTitle("", cell);
  return title.time_unit || title.date_order || title.in_percent || !title.zone_name.empty() ||
         absl::c_linear_search(absl::StrSplit(kCounts, ' '), Squeezed(cell));
}

}  // namespace fabsched::client
