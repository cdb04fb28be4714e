#include "client/files/time_units.h"

#include <array>

#include "absl/algorithm/container.h"
#include "absl/strings/str_split.h"
#include "client/files/unicode.h"

namespace fabsched::client {
namespace {

struct TimeUnit {
  absl::Duration length;
  absl::string_view words;  // The first is for messages.
};

constexpr std::array<TimeUnit, 6> kTimeUnits = {{
    {absl::Milliseconds(1), "milliseconds ms msec"},
    {absl::Seconds(1), "seconds s sec secs second sek sekunden secondes 秒 초"},
    {absl::Minutes(1), "minutes m min mins minute minuten minutos minuti 分 分钟 分鐘 분"},
    {absl::Hours(1), "hours h hr hrs hour stunden heures horas ore 時間 小时 小時 시간"},
    {absl::Hours(24), "days d day tage jours 天 일"},
    {absl::Hours(7 * 24), "weeks wk wks week wochen"},
}};

}  // namespace

std::optional<absl::Duration> TimeUnitNamed(absl::string_view word) {
  const std::string folded = Folded(word);
  for (const TimeUnit& unit : kTimeUnits) {
    if (absl::c_linear_search(absl::StrSplit(unit.words, ' '), folded)) return unit.length;
  }
  return std::nullopt;
}

std::string NameOfTimeUnit(absl::Duration unit) {
  for (const auto& [length, words] : kTimeUnits) {
    if (length == unit) return std::string(words.substr(0, words.find(' ')));
  }
  return absl::FormatDuration(unit);
}

}  // namespace fabsched::client
