#include "client/files/job_field.h"

#include <array>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"

namespace fabsched::client {
namespace {

// # stands for the number of the stage.
struct Naming {
  absl::string_view name;
  absl::string_view aliases;
  absl::string_view step_row_aliases;  // In place of those with a #.
};

// In the order of FieldKind. "Priority" is no alias of weight: 1 may be the highest or the lowest.
constexpr std::array<Naming, 17> kNamings = {{
    {"id", "job jobid jobname jobno jobnumber lot lotid lotname lotno lotnumber name"},
    {"stage#_time", "p# t# stage# time# s#time timestage# processingtime# processtime#"},
    {"size", "wafers wafercount waferqty lotsize jobsize quantity qty"},
    {"deterioration_rate", "deterioration rate wear wearrate a alpha"},
    {"family", "recipe recipeid recipename jobfamily familyid"},
    {"release_time", "release releasedate ready readytime arrival arrivaltime"},
    {"weight", ""},
    {"due_time", "due duedate dueby"},
    {"deadline", ""},
    {"stage#_family", "stage#recipe"},
    {"stage#_max_wait", "stage#qtime stage#queuetimelimit", "qtime queuetimelimit"},
    {"stage#_max_time", ""},
    {"stage#_machines", "stage#tools", "machine tool tools"},
    {"step", "stepid stepno stepnumber operation operationno seq sequence"},
    {"stage", "stageid stageno machinegroup toolgroup workcenter workcentre"},
    {"min_wait", ""},
    {"latest_start", "startby"},
}};

// For the times of the first stages, beside the numbered ones.
constexpr std::array<absl::string_view, 2> kStageTimeAliases = {
    " firststagetime p time processingtime processtime duration", " secondstagetime"};

std::string WithStage(absl::string_view pattern, int stage) {
  return absl::StrReplaceAll(pattern, {{"#", absl::StrCat(stage)}});
}

}  // namespace

std::string JobField::name() const {
  const absl::string_view pattern = kNamings[static_cast<size_t>(kind)].name;
  return WithStage(stage == 0 ? absl::StripPrefix(pattern, "stage#_") : pattern, stage);
}

bool JobField::is_moment() const {
  return kind == FieldKind::kReleaseTime || kind == FieldKind::kDueTime ||
         kind == FieldKind::kDeadline || kind == FieldKind::kLatestStart;
}

bool JobField::is_duration() const {
  return kind == FieldKind::kTime || kind == FieldKind::kMaxWait || kind == FieldKind::kMaxTime ||
         kind == FieldKind::kMinWait;
}

bool JobField::is_numeric() const {
  return is_moment() || is_duration() || kind == FieldKind::kSize ||
         kind == FieldKind::kDeteriorationRate || kind == FieldKind::kWeight;
}

bool JobField::is_extra() const { return kind >= FieldKind::kWeight || stage > 3; }

bool JobField::is_limit() const {
  return kind == FieldKind::kDeadline || kind == FieldKind::kMaxWait ||
         kind == FieldKind::kMaxTime || kind == FieldKind::kMachines ||
         kind == FieldKind::kLatestStart;
}

bool JobField::is_of_step_row() const {
  return stage == 0 && (kind == FieldKind::kTime || kind >= FieldKind::kMaxWait);
}

std::vector<JobField> AllJobFields() {
  std::vector<JobField> fields;
  for (size_t i = 0; i < kNamings.size(); ++i) {
    const auto kind = static_cast<FieldKind>(i);
    const bool numbered = absl::StrContains(kNamings[i].name, '#');
    if (!numbered || kind >= FieldKind::kMaxWait) fields.push_back({kind});
    if (!numbered) continue;
    for (int stage = 1; stage <= kMaxStageColumns; ++stage) fields.push_back({kind, stage});
  }
  return fields;
}

std::optional<JobField> JobFieldNamed(absl::string_view name) {
  const std::string wanted = absl::StrReplaceAll(name, {{"-", "_"}});
  // It is the first stage's until the table proves to have a row for each step.
  if (wanted == "time") return JobField{FieldKind::kTime, 1};
  for (const JobField field : AllJobFields()) {
    if (field.name() == wanted) return field;
  }
  return std::nullopt;
}

std::vector<std::string> AliasesOf(JobField field) {
  const Naming& naming = kNamings[static_cast<size_t>(field.kind)];
  if (field.stage == 0 && absl::StrContains(naming.name, '#')) {
    return absl::StrSplit(naming.step_row_aliases, ' ', absl::SkipEmpty());
  }
  std::string aliases = WithStage(naming.aliases, field.stage);
  if (field.kind == FieldKind::kTime && field.stage <= std::ssize(kStageTimeAliases)) {
    absl::StrAppend(&aliases, kStageTimeAliases[field.stage - 1]);
  }
  return absl::StrSplit(aliases, ' ', absl::SkipEmpty());
}

}  // namespace fabsched::client
