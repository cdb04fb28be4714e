#pragma once

#include <optional>
#include <string>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "client/files/date_reader.h"
#include "client/files/read_options.h"
#include "client/files/text_file.h"
#include "client/text/wall_clock.h"
#include "fabsched/v1/problem.pb.h"

namespace fabsched::client {

// Whether a field of the API is a point in time, and not a length of time.
bool HoldsAMoment(const google::protobuf::FieldDescriptor& field);

// Whether it is a point in time that ends a period, so that a bare date means the end of its day.
bool HoldsALimit(const google::protobuf::FieldDescriptor& field);

// Puts the dates, times of day and durations of a problem's files on one clock. The problem has a
// calendar once any of them, or --now, is a date. Until then its times are plain numbers.
class ProblemClock {
 public:
  static absl::StatusOr<ProblemClock> Create(const ClockOptions& options);

  // Sets the unit, unless it is set. This must come before any conversion.
  void SuggestUnit(absl::Duration unit) { unit_ = unit_.value_or(unit); }

  bool has_unit() const { return unit_.has_value(); }
  bool has_calendar() const { return has_calendar_; }
  std::optional<absl::CivilDay> today() const;
  DateReader NewDateReader(std::optional<DateOrder> order = std::nullopt) const;

  // The unit of the problem. To ask for it settles it.
  absl::Duration Unit();

  // An `amount` of `unit`s in the problem's unit.
  double Length(double amount, absl::Duration unit);

  // A date without a time stands for the start of the day, or for its end if it is a `limit`.
  absl::StatusOr<double> Moment(const WrittenTime& written, bool limit);

  // The first time that the clock shows a time of day from a moment on, and the last until one.
  // These need a date for --now, from which a plain number counts.
  absl::StatusOr<double> FirstFrom(double moment, const WrittenTime& written) {
    return OnNearestDay(moment, written, /*forwards=*/true);
  }
  absl::StatusOr<double> LastUntil(double moment, const WrittenTime& written) {
    return OnNearestDay(moment, written, /*forwards=*/false);
  }

  // Of dates that name none.
  absl::TimeZone Zone() const { return zone_.value_or(absl::UTCTimeZone()); }

  // --now, where it is a plain number or a time of day. With a calendar, plain 0 is the present.
  double PlainNow();

  // Sets the problem's current time and, with a calendar, moves its plain numbers onto it.
  absl::StatusOr<std::optional<WallClock>> Finish(v1::Problem& problem, Notes& notes);

 private:
  explicit ProblemClock(const ClockOptions& options);

  absl::Status ReadNow();
  WallClock Calendar() { return {Unit(), Zone()}; }
  absl::StatusOr<absl::Time> Instant(const WrittenTime& written, bool limit);
  absl::StatusOr<double> OnNearestDay(double moment, WrittenTime written, bool forwards);
  absl::StatusOr<double> Present(const v1::Problem& problem, double first_date);
  void NoteOnce(const std::string& note);

  ClockOptions options_;
  std::optional<absl::Duration> unit_;
  absl::StatusOr<absl::TimeZone> zone_;  // An error counts only if the problem has a calendar.
  // At most one of these three is set.
  std::optional<absl::Time> now_;
  std::optional<absl::Duration> now_since_midnight_;
  std::optional<double> now_as_number_;
  bool has_calendar_ = false;
  bool counts_from_midnight_ = false;
  bool saw_repeated_hour_ = false;
  bool saw_yesterday_ = false;
  Notes notes_;
};

}  // namespace fabsched::client
