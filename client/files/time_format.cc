#include "client/files/time_format.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/time/time.h"

namespace fabsched::client {
namespace {

constexpr int64_t kDayInSeconds = 24 * 3600;

// An m means minutes after hours or before seconds, and otherwise the month, which becomes an M.
FormatSection WithMonthsMarked(FormatSection format) {
  std::vector<std::string*> units;
  for (FormatToken& token : format.tokens) {
    if (token.symbol.find_first_of("ymdhs") < 2 && token.symbol != "am/pm") {
      units.push_back(&token.symbol);
    }
  }
  const auto is = [&](size_t i, char unit) {
    return i < units.size() && units[i]->find(unit) != std::string::npos;
  };
  for (size_t i = 0; i < units.size(); ++i) {
    const bool is_minutes = (i > 0 && is(i - 1, 'h')) || is(i + 1, 's');
    if (units[i]->front() == 'm' && !is_minutes) units[i]->front() = 'M';
  }
  return format;
}

// A cell's number of days, in the terms that its format has for it.
struct SheetTime {
  bool is_date = false;
  int64_t seconds = 0;   // Since the epoch or, for a duration, without its sign.
  std::string fraction;  // Of a second, such as ".250".
  absl::Time time;       // In UTC, which stands for no zone.
};

SheetTime TimeOf(const FormatSection& format, double days, absl::CivilDay epoch) {
  // A date may be formatted to show only its time, but no duration lasts for decades.
  const bool is_date = format.Has("yM") ? days < 0 || days >= 1 : std::abs(days) >= 10'000;
  // Stored days are inexact, so a part of a second counts only where the format has room for it.
  const double exact = (is_date ? days : std::abs(days)) * kDayInSeconds;
  const int64_t millis = format.Has("0") ? std::llround(exact * 1000) : std::llround(exact) * 1000;
  return {.is_date = is_date,
          .seconds = millis / 1000,
          .fraction = millis % 1000 > 0 ? absl::StrFormat(".%03d", millis % 1000) : "",
          .time = absl::FromCivil(epoch, absl::UTCTimeZone()) + absl::Seconds(millis / 1000)};
}

int SecondsIn(char unit) { return unit == 'h' ? 3600 : unit == 'm' ? 60 : 1; }

std::string ShowToken(const FormatToken& token, const FormatSection& format, const SheetTime& at) {
  const std::string& symbol = token.symbol;
  if (symbol.empty() || token.is_digit()) return token.literal;
  const absl::CivilSecond civil = absl::ToCivilSecond(at.time, absl::UTCTimeZone());
  const int width = static_cast<int>(symbol.size());
  const auto padded = [&](int64_t n) { return absl::StrFormat("%0*d", std::min(width, 2), n); };
  const auto named = [&](const char* pattern) {
    return absl::FormatTime(pattern, at.time, absl::UTCTimeZone());
  };
  switch (symbol.front()) {
    case 'y':
      return named(width > 2 ? "%Y" : "%y");
    case 'M':
      return width > 2 ? named(width > 3 ? "%B" : "%b") : padded(civil.month());
    case 'd':
      if (width > 2) return named(width > 3 ? "%A" : "%a");
      return padded(at.is_date ? civil.day() : at.seconds / kDayInSeconds);
    case 'h':
      return padded(format.Has("a") ? (civil.hour() + 11) % 12 + 1 : civil.hour());
    case 'm':
      return padded(civil.minute());
    case 's':
      return padded(civil.second());
    case 'a':
      return named("%p");
    case '[':
      return absl::StrFormat("%0*d", width - 2, at.seconds / SecondsIn(symbol[1]));
    case '.':
      return format.Has("0") ? at.fraction : symbol;
    default:
      return symbol;
  }
}

// The time after which a format such as h:mm starts again from 0; 0 if it never does.
int64_t PeriodOf(const FormatSection& format) {
  if (format.Has("[d")) return 0;
  return format.Has("h") ? kDayInSeconds : format.Has("m") ? 3600 : 60;
}

std::string HoursText(int64_t seconds) {
  return absl::StrFormat("%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
}

}  // namespace

SheetCell RenderTime(const FormatSection& format, double days, absl::CivilDay epoch) {
  const FormatSection marked = WithMonthsMarked(format);
  const bool shows_date = marked.Has("yM");
  const SheetTime at = TimeOf(marked, days, epoch);
  SheetCell cell;
  if (at.is_date) {
    const bool day_alone = !marked.Has("hms[") && at.seconds % kDayInSeconds == 0;
    cell.value = absl::FormatTime(day_alone ? "%E4Y-%m-%d" : "%E4Y-%m-%d %H:%M:%S", at.time,
                                  absl::UTCTimeZone());
  } else {
    cell.value = cell.shown.text = days < 0 ? "-" : "";
    const int64_t period = shows_date ? 0 : PeriodOf(marked);
    cell.shown.wraps = period > 0 && at.seconds >= period;
    if (marked.Has("d") && !shows_date) {
      absl::StrAppend(&cell.value, at.seconds / kDayInSeconds, " days ",
                      HoursText(at.seconds % kDayInSeconds));
    } else {
      cell.value += HoursText(cell.shown.wraps ? at.seconds % period : at.seconds);
    }
  }
  cell.value += at.fraction;
  if (shows_date && days == 0) return cell;  // The "0 January 1900" of a look-up that found none.
  for (const FormatToken& token : marked.tokens) cell.shown.text += ShowToken(token, marked, at);
  return cell;
}

}  // namespace fabsched::client
