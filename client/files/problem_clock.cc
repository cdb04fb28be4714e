#include "client/files/problem_clock.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <limits>
#include <utility>

#include "absl/algorithm/container.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/time/clock.h"
#include "client/files/time_units.h"
#include "client/files/time_zones.h"
#include "client/status_macros.h"

namespace fabsched::client {
namespace {

// Dates lie between these. So on a calendar, a number below the first is not a date but an offset.
constexpr absl::CivilYear kFirstYear(2000);
constexpr absl::CivilYear kEndYear(2200);

double StartOfYear(absl::CivilYear year, const WallClock& clock) {
  return clock.FromTime(absl::FromCivil(year, clock.zone));
}

void ChangeMoments(google::protobuf::Message& message,
                   const std::function<double(double)>& change) {
  const google::protobuf::Reflection& reflection = *message.GetReflection();
  for (int i = 0; i < message.GetDescriptor()->field_count(); ++i) {
    const google::protobuf::FieldDescriptor* field = message.GetDescriptor()->field(i);
    if (field->has_presence() && !reflection.HasField(message, field)) continue;
    if (HoldsAMoment(*field)) {
      reflection.SetDouble(&message, field, change(reflection.GetDouble(message, field)));
    } else if (field->message_type() != nullptr && field->is_repeated()) {
      for (int k = 0; k < reflection.FieldSize(message, field); ++k) {
        ChangeMoments(*reflection.MutableRepeatedMessage(&message, field, k), change);
      }
    } else if (field->message_type() != nullptr) {
      ChangeMoments(*reflection.MutableMessage(&message, field), change);
    }
  }
}

}  // namespace

bool HoldsAMoment(const google::protobuf::FieldDescriptor& field) {
  constexpr std::array<absl::string_view, 6> kOthers = {"available_time",       "current_time",
                                                        "first_stage_end_time", "release_time",
                                                        "short_batches_from",   "start_time"};
  return HoldsALimit(field) || absl::c_linear_search(kOthers, field.name());
}

bool HoldsALimit(const google::protobuf::FieldDescriptor& field) {
  constexpr std::array<absl::string_view, 4> kLimits = {"deadline", "due_time", "end_time",
                                                        "latest_start"};
  return absl::c_linear_search(kLimits, field.name());
}

ProblemClock::ProblemClock(const ClockOptions& options)
    : options_(options),
      unit_(options.unit),
      zone_(options.zone ? *options.zone : ComputersZone()) {}

absl::StatusOr<ProblemClock> ProblemClock::Create(const ClockOptions& options) {
  ProblemClock clock(options);
  if (const absl::Status status = clock.ReadNow(); !status.ok()) {
    return absl::InvalidArgumentError(absl::StrCat("--now: ", status.message()));
  }
  return clock;
}

absl::Status ProblemClock::ReadNow() {
  if (options_.now.empty()) return absl::OkStatus();
  if (double number = 0; absl::SimpleAtod(options_.now, &number) && std::isfinite(number)) {
    now_as_number_ = number;
    return absl::OkStatus();
  }
  if (options_.now == "now") {
    now_ = absl::FromUnixSeconds(absl::ToUnixSeconds(absl::Now()));
  } else {
    FABSCHED_ASSIGN_OR_RETURN(const WrittenTime written, NewDateReader().Read(options_.now));
    if (!written.day) {
      now_since_midnight_ = written.time_of_day;
      counts_from_midnight_ = true;
      return absl::OkStatus();
    }
    FABSCHED_ASSIGN_OR_RETURN(now_, Instant(written, /*limit=*/false));
    if (!options_.zone && written.zone &&
        written.zone->At(*now_).offset != Zone().At(*now_).offset) {
      NoteOnce(absl::StrCat("dates without a zone are read and shown in this computer's (UTC",
                            absl::FormatTime("%Ez", *now_, Zone()),
                            "), not in that of --now. --time-zone sets another"));
    }
  }
  has_calendar_ = true;
  return absl::OkStatus();
}

std::optional<absl::CivilDay> ProblemClock::today() const {
  return now_ ? std::optional(absl::ToCivilDay(*now_, Zone())) : std::nullopt;
}

DateReader ProblemClock::NewDateReader(std::optional<DateOrder> order) const {
  return DateReader(options_.date_order ? options_.date_order : order, today());
}

absl::Duration ProblemClock::Unit() {
  if (!unit_) {
    NoteOnce("times without a unit are taken as minutes. --time-unit sets another");
    unit_ = absl::Minutes(1);
  }
  return *unit_;
}

double ProblemClock::Length(double amount, absl::Duration unit) {
  // In this order, whole numbers of one unit come out exact in the other.
  return unit == Unit()
             ? amount
             : amount * absl::ToDoubleMilliseconds(unit) / absl::ToDoubleMilliseconds(Unit());
}

absl::StatusOr<absl::Time> ProblemClock::Instant(const WrittenTime& written, bool limit) {
  if (absl::CivilYear(*written.day) < kFirstYear || absl::CivilYear(*written.day) >= kEndYear) {
    return absl::InvalidArgumentError(absl::StrCat(
        "the year ", written.day->year(), " is out of range. For no date, leave the cell empty"));
  }
  absl::Duration fraction;
  const absl::Duration time = written.time_of_day.value_or(absl::Hours(limit ? 24 : 0));
  const absl::CivilSecond civil =
      absl::CivilSecond(*written.day) + absl::IDivDuration(time, absl::Seconds(1), &fraction);
  const absl::TimeZone zone = written.zone.value_or(Zone());
  const absl::TimeZone::TimeInfo found = zone.At(civil);
  const std::string shown = absl::FormatTime("%Y-%m-%d %H:%M", absl::FromCivil(civil, {}), {});
  if (found.kind == absl::TimeZone::TimeInfo::SKIPPED) {
    if (!written.time_of_day) return found.trans;  // In some places the clocks change at midnight.
    return absl::InvalidArgumentError(absl::StrCat(
        "there is no ", shown, ", since the clocks go forward. Correct it, or give --time-zone"));
  }
  if (found.kind == absl::TimeZone::TimeInfo::REPEATED &&
      !std::exchange(saw_repeated_hour_, true)) {
    NoteOnce(absl::StrCat(shown,
                          " comes twice, since the clocks go back. In that hour, the first is "
                          "taken; for the second, add ",
                          absl::FormatTime("%Ez", found.post, zone)));
  }
  return found.pre + fraction;
}

absl::StatusOr<double> ProblemClock::Moment(const WrittenTime& written, bool limit) {
  WrittenTime dated = written;
  if (!dated.day && !now_) {
    NoteOnce("times of day count from midnight of one day. If they span two, give --now a date");
    counts_from_midnight_ = true;
    return Length(absl::ToDoubleSeconds(*written.time_of_day), absl::Seconds(1));
  }
  if (!dated.day) {
    NoteOnce("a time of day without a date is taken to be within 12 hours of --now");
    const int64_t seconds = absl::ToInt64Seconds(*written.time_of_day);
    const absl::CivilSecond now = absl::ToCivilSecond(*now_, written.zone.value_or(Zone()));
    dated.day = absl::CivilDay(now - seconds + 12 * 3600);
    if (*dated.day < absl::CivilDay(now) && !std::exchange(saw_yesterday_, true)) {
      NoteOnce(absl::StrCat(absl::FormatTime("%H:%M", absl::FromUnixSeconds(seconds), {}),
                            " is thus yesterday's. If today's is meant, write its date"));
    }
  }
  FABSCHED_ASSIGN_OR_RETURN(const absl::Time time, Instant(dated, limit));
  has_calendar_ = true;
  return Calendar().FromTime(time);
}

absl::StatusOr<double> ProblemClock::OnNearestDay(double moment, WrittenTime written,
                                                  bool forwards) {
  NoteOnce("a downtime without dates is taken to be the first that has not ended by --now");
  const WallClock calendar = Calendar();
  if (moment < StartOfYear(kFirstYear, calendar)) moment += calendar.FromTime(*now_);
  if (std::isnan(moment) || std::abs(moment) >= StartOfYear(kEndYear, calendar)) {
    return absl::InvalidArgumentError(
        absl::StrCat("the time ", moment, " is centuries away. Correct it"));
  }
  const absl::CivilSecond midnight =
      absl::ToCivilSecond(calendar.ToTime(moment), written.zone.value_or(Zone())) -
      absl::ToInt64Seconds(*written.time_of_day);
  written.day = forwards ? absl::CivilDay(midnight - 1) + 1 : absl::CivilDay(midnight);
  return Moment(written, /*limit=*/false);
}

double ProblemClock::PlainNow() {
  if (!now_since_midnight_) return now_as_number_.value_or(0);
  return Length(absl::ToDoubleSeconds(*now_since_midnight_), absl::Seconds(1));
}

absl::StatusOr<double> ProblemClock::Present(const v1::Problem& problem, double first_date) {
  if (now_) return Calendar().FromTime(*now_);
  double earliest = std::numeric_limits<double>::infinity();
  for (const v1::Job& job : problem.jobs()) {
    if (job.release_time() >= first_date) earliest = std::min(earliest, job.release_time());
  }
  if (options_.now.empty() && !counts_from_midnight_) {
    if (problem.current_time() >= first_date) return problem.current_time();
    if (std::isfinite(earliest)) {
      NoteOnce(absl::StrCat("without --now, the plan starts at the earliest release, ",
                            Calendar().Format(earliest)));
      return earliest;
    }
  }
  return absl::InvalidArgumentError(
      "the problem has dates, so --now needs a date too, as in --now \"2026-12-21 08:00\"");
}

absl::StatusOr<std::optional<WallClock>> ProblemClock::Finish(v1::Problem& problem, Notes& notes) {
  std::optional<WallClock> calendar;
  if (has_calendar_) {
    FABSCHED_RETURN_IF_ERROR(zone_.status());
    calendar = Calendar();
    const double first_date = StartOfYear(kFirstYear, *calendar);
    FABSCHED_ASSIGN_OR_RETURN(const double now, Present(problem, first_date));
    const double origin = now - (problem.current_time() < first_date ? problem.current_time() : 0);
    double latest = 0;
    ChangeMoments(problem, [&](double time) {
      latest = std::max(latest, time);
      return time < first_date ? origin + time : time;
    });
    if (latest > StartOfYear(kEndYear, *calendar)) {
      return absl::InvalidArgumentError(
          absl::StrCat("the time ", latest, " is centuries away if it counts ",
                       NameOfTimeUnit(Unit()), ". For Unix seconds, add --time-unit s"));
    }
    problem.set_current_time(now);
  } else if (!options_.now.empty()) {
    problem.set_current_time(PlainNow());
  }
  notes.insert(notes.end(), notes_.begin(), notes_.end());
  return calendar;
}

void ProblemClock::NoteOnce(const std::string& note) {
  if (!absl::c_linear_search(notes_, note)) notes_.push_back(note);
}

}  // namespace fabsched::client
