#include "client/files/time_zones.h"

#include <re2/re2.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/strip.h"
#include "client/files/unicode.h"
#include "client/text/printable.h"

namespace fabsched::client {
namespace {

// These have one meaning, and no summer time.
constexpr std::array<std::pair<absl::string_view, int>, 8> kHoursOfZone = {{{"MSK", 3},
                                                                            {"ICT", 7},
                                                                            {"HKT", 8},
                                                                            {"MYT", 8},
                                                                            {"PHT", 8},
                                                                            {"SGT", 8},
                                                                            {"JST", 9},
                                                                            {"KST", 9}}};

bool IsCalled(absl::TimeZone zone, const std::string& name, absl::CivilYear year) {
  const std::string english = absl::StrReplaceAll(name, {{"MESZ", "CEST"}, {"MEZ", "CET"}});
  return std::ranges::any_of(std::array{1, 7}, [&](int month) {
    const std::string own =
        zone.At(absl::FromCivil(absl::CivilMonth(year.year(), month), zone)).zone_abbr;
    // ET stands for both EST and EDT.
    return own == english || own == absl::StrCat(english.substr(0, 1), "S", english.substr(1));
  });
}

}  // namespace

std::optional<absl::TimeZone> ZoneOfOffset(absl::string_view offset) {
  static constexpr LazyRE2 kOffset = {R"((?:utc|gmt)? ?([+-]) ?(\d\d?):?([0-5]\d)?)"};
  if (offset == "z" || offset == "utc" || offset == "gmt") return absl::UTCTimeZone();
  std::string sign;
  int hours = 0;
  std::string minutes;
  if (!RE2::FullMatch(absl::StrReplaceAll(offset, {{"\u2212", "-"}}), *kOffset, &sign, &hours,
                      &minutes) ||
      hours > 23) {
    return std::nullopt;
  }
  const int seconds = 3600 * hours + (minutes.empty() ? 0 : 60 * std::stoi(minutes));
  return absl::FixedTimeZone(sign == "-" ? -seconds : seconds);
}

std::string ZoneNameIn(absl::string_view title) {
  static constexpr LazyRE2 kOffset = {
      R"((?:^|\PL)((?:utc|gmt)(?: ?[+\x{2212}-] ?\d[\d:.]*)?)(?:\PL|$)|[(\[]([+-]\d\d:?\d\d)[)\]])"};
  // Only in brackets and in capitals, since "est" is short for estimated.
  static constexpr LazyRE2 kName = {
      R"([(\[].*?\b((?:Africa|America|Asia|Atlantic|Australia|Europe|Pacific|US)(?:/[\w-]+)+|)"
      R"([ECMP][SD]?T|[CEW]ES?T|MES?Z|A[CEW][SD]T|NZ[SD]T|[BIJK]ST|MSK|ICT|HKT|MYT|PHT|SGT)\b)"};
  std::string name;
  std::string bare;
  if (!RE2::PartialMatch(Folded(title), *kOffset, &name, &bare)) {
    RE2::PartialMatch(std::string(title), *kName, &name);
  }
  return name + bare;
}

absl::StatusOr<absl::TimeZone> ZoneNamed(const std::string& name, absl::TimeZone usual,
                                         absl::CivilYear year) {
  if (const std::optional<absl::TimeZone> zone = ZoneOfOffset(name)) return *zone;
  if (absl::TimeZone zone; absl::StrContains(name, '/') && absl::LoadTimeZone(name, &zone)) {
    return zone;
  }
  for (const auto& [known, hours] : kHoursOfZone) {
    if (name == known) return absl::FixedTimeZone(3600 * hours);
  }
  if (IsCalled(usual, name, year)) return usual;
  return absl::FailedPreconditionError(absl::StrCat(
      "the title's ", Quoted(name),
      " is not the time zone in use. Name that zone, as in --time-zone America/New_York, or put "
      "its offset in the title, as in (UTC-5)"));
}

absl::StatusOr<absl::TimeZone> ComputersZone() {
  // POSIX counts its hours to the west, so JST-9 is UTC+9.
  static constexpr LazyRE2 kPosix = {R"((?:[A-Za-z]{3,}|<[^>]+>)(?:(-)|\+?)([\d:]+))"};
  const char* variable = std::getenv("TZ");
  const std::string name(absl::StripPrefix(variable != nullptr ? variable : "", ":"));
  absl::TimeZone zone;
  if (name.empty() || name.ends_with("localtime")) return absl::LocalTimeZone();
  if (absl::LoadTimeZone(name, &zone)) return zone;
  std::string east;
  std::string hours;
  if (RE2::FullMatch(name, *kPosix, &east, &hours)) {
    if (const auto fixed = ZoneOfOffset((east.empty() ? "-" : "+") + hours)) return *fixed;
  }
  return absl::InvalidArgumentError(
      absl::StrCat("the time zone ", Quoted(name),
                   " of the variable TZ is not known. Name one, as in --time-zone Asia/Taipei"));
}

}  // namespace fabsched::client
