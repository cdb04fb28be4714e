#include "client/files/duration_text.h"

#include <re2/re2.h>

#include <cmath>
#include <string>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/strip.h"
#include "client/files/time_units.h"
#include "client/files/unicode.h"
#include "client/text/printable.h"

namespace fabsched::client {
namespace {

std::optional<absl::StatusOr<double>> SecondsWithColons(std::string text, const Title& title) {
  static constexpr LazyRE2 kColons = {
      R"((?:(\d+) days?,? )?(\d+):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?)"};
  static constexpr LazyRE2 kDays = {R"(^(\d+):(\d+:))"};
  if (title.notation == Notation::kDaysColonHours) RE2::Replace(&text, *kDays, R"(\1 days \2)");
  std::string days;
  double hours = 0;
  double minutes = 0;
  std::string seconds;
  if (!RE2::FullMatch(text, *kColons, &days, &hours, &minutes, &seconds)) return std::nullopt;
  if (seconds.empty() && days.empty()) {
    if (title.notation == Notation::kMinutesColonSeconds) return hours * 60 + minutes;
    if (title.notation == Notation::kUnstated &&
        title.time_unit.value_or(absl::Hours(1)) < absl::Hours(1)) {
      return absl::FailedPreconditionError(
          absl::StrCat(Quoted(text),
                       " may be hours and minutes, or minutes and seconds. End the title with "
                       "(h:mm) or (mm:ss)"));
    }
  }
  const auto value = [](const std::string& digits) {
    double number = 0;
    return absl::SimpleAtod(digits, &number) ? number : 0;
  };
  return ((value(days) * 24 + hours) * 60 + minutes) * 60 + value(seconds);
}

std::optional<absl::StatusOr<double>> SecondsWithUnits(std::string text,
                                                       const NumberReader& numbers) {
  static constexpr LazyRE2 kIso = {R"(^p(\d+d)?t|^p(\d+d)$)"};
  static constexpr LazyRE2 kTerm = {R"(([\d.,]+) ?(\pL+)\.? ?)"};
  RE2::Replace(&text, *kIso, R"(\1\2)");
  if (text.empty()) return std::nullopt;
  double seconds = 0;
  for (re2::StringPiece rest(text); !rest.empty();) {
    std::string number;
    std::string word;
    if (!RE2::Consume(&rest, *kTerm, &number, &word)) return std::nullopt;
    const std::optional<absl::Duration> unit = TimeUnitNamed(word);
    if (!unit) return std::nullopt;
    const absl::StatusOr<double> amount = numbers.Read(number);
    if (!amount.ok()) return amount.status();
    seconds += *amount * absl::ToDoubleSeconds(*unit);
  }
  return seconds;
}

}  // namespace

std::optional<absl::StatusOr<double>> SecondsInText(absl::string_view cell, const Title& title,
                                                    const NumberReader& numbers) {
  const bool negative = absl::ConsumePrefix(&cell, "-");
  const std::string text = Folded(cell);
  std::optional<absl::StatusOr<double>> seconds = SecondsWithColons(text, title);
  if (!seconds) seconds = SecondsWithUnits(text, numbers);
  if (negative && seconds && seconds->ok()) return -**seconds;
  return seconds;
}

absl::StatusOr<double> SecondsInNotation(double number, Notation notation) {
  if (notation == Notation::kHoursColonMinutes || notation == Notation::kMinutesColonSeconds ||
      notation == Notation::kDaysColonHours) {
    if (number == 0) return 0;
    return absl::InvalidArgumentError(
        absl::StrCat(number, " lacks the colon that the title announces"));
  }
  const double scale = notation == Notation::kHoursDotMinutes ? 10'000
                       : notation == Notation::kHoursMinutes  ? 100
                                                              : 1;
  const double hhmmss = std::round(number * scale);
  const double minutes = std::fmod(std::floor(hhmmss / 100), 100);
  const double seconds = std::fmod(hhmmss, 100);
  if (number < 0 || minutes > 59 || seconds > 59 || (scale > 1 && seconds > 0)) {
    return absl::InvalidArgumentError(
        absl::StrCat(number, " is not in hours and minutes, as the title says"));
  }
  return (std::floor(hhmmss / 10'000) * 60 + minutes) * 60 + seconds;
}

}  // namespace fabsched::client
