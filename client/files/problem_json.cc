#include "client/files/problem_json.h"

#include <map>
#include <optional>

#include "absl/strings/str_cat.h"
#include "client/files/json.h"
#include "client/status_macros.h"

namespace fabsched::client {
namespace {

// Those ends of a downtime that are times of day, and whose day depends on the other end.
struct UndatedEnds {
  std::optional<WrittenTime> start;
  std::optional<WrittenTime> end;
};

// From 22:00 to 06:00 is the night that has not yet ended.
absl::Status PlaceDowntime(const UndatedEnds& ends, v1::Downtime& downtime, ProblemClock& clock) {
  if (ends.end) {
    // A start that is still to be placed is 0, which is the present.
    FABSCHED_ASSIGN_OR_RETURN(const double end, clock.FirstFrom(downtime.start_time(), *ends.end));
    downtime.set_end_time(end);
  }
  if (ends.start) {
    FABSCHED_ASSIGN_OR_RETURN(const double start,
                              clock.LastUntil(downtime.end_time(), *ends.start));
    downtime.set_start_time(start);
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<v1::Problem> ParseProblemJson(const TextFile& file, ProblemClock& clock) {
  std::map<v1::Downtime*, UndatedEnds> undated;
  const auto read_date = [&](google::protobuf::Message& message,
                             const google::protobuf::FieldDescriptor& field,
                             absl::string_view text) -> std::optional<absl::StatusOr<double>> {
    if (!HoldsAMoment(field)) return std::nullopt;
    const absl::StatusOr<WrittenTime> written = clock.NewDateReader().Read(text);
    if (!written.ok()) return written.status();
    auto* downtime = dynamic_cast<v1::Downtime*>(&message);
    if (downtime == nullptr || written->day || !clock.today()) {
      return clock.Moment(*written, HoldsALimit(field));
    }
    (HoldsALimit(field) ? undated[downtime].end : undated[downtime].start) = *written;
    return 0.0;
  };
  v1::Problem problem;
  FABSCHED_RETURN_IF_ERROR(ParseJson(file, file.text, problem, read_date));
  for (const auto& [downtime, ends] : undated) {
    if (const absl::Status placed = PlaceDowntime(ends, *downtime, clock); !placed.ok()) {
      return absl::InvalidArgumentError(
          absl::StrCat(file.name, ": a downtime: ", placed.message()));
    }
  }
  return problem;
}

}  // namespace fabsched::client
