#include "client/files/job_field.h"

#include <array>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"

namespace fabsched::client {
namespace {

// # stands for the number of the stage.
struct Naming {
  absl::string_view name;
  absl::string_view aliases;
};

// In the order of FieldKind. "Priority" is no alias of weight: 1 may be the highest or the lowest.
constexpr std::array<Naming, 13> kNamings = {{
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
    {"stage#_max_wait", "stage#qtime stage#queuetimelimit"},
    {"stage#_max_time", ""},
    {"stage#_machines", "stage#tools"},
}};

// For the times of the first stages, beside the numbered ones.
constexpr std::array<absl::string_view, 2> kStageTimeAliases = {
    " firststagetime p time processingtime processtime duration", " secondstagetime"};

std::string WithStage(absl::string_view pattern, int stage) {
  return absl::StrReplaceAll(pattern, {{"#", absl::StrCat(stage)}});
}

}  // namespace

std::string JobField::name() const {
  return WithStage(kNamings[static_cast<size_t>(kind)].name, stage);
}

bool JobField::is_moment() const {
  return kind == FieldKind::kReleaseTime || kind == FieldKind::kDueTime ||
         kind == FieldKind::kDeadline;
}

bool JobField::is_duration() const {
  return kind == FieldKind::kTime || kind == FieldKind::kMaxWait || kind == FieldKind::kMaxTime;
}

bool JobField::is_numeric() const {
  return is_moment() || is_duration() || kind == FieldKind::kSize ||
         kind == FieldKind::kDeteriorationRate || kind == FieldKind::kWeight;
}

bool JobField::is_extra() const { return kind >= FieldKind::kWeight || stage > 3; }

std::vector<JobField> AllJobFields() {
  std::vector<JobField> fields;
  for (size_t i = 0; i < kNamings.size(); ++i) {
    const auto kind = static_cast<FieldKind>(i);
    if (!absl::StrContains(kNamings[i].name, '#')) {
      fields.push_back({kind});
      continue;
    }
    for (int stage = 1; stage <= kMaxStageColumns; ++stage) fields.push_back({kind, stage});
  }
  return fields;
}

std::optional<JobField> JobFieldNamed(absl::string_view name) {
  const std::string wanted = absl::StrReplaceAll(name, {{"-", "_"}});
  for (const JobField field : AllJobFields()) {
    if (field.name() == wanted) return field;
  }
  return std::nullopt;
}

std::vector<std::string> AliasesOf(JobField field) {
  std::string aliases = WithStage(kNamings[static_cast<size_t>(field.kind)].aliases, field.stage);
  if (field.kind == FieldKind::kTime && field.stage <= std::ssize(kStageTimeAliases)) {
    absl::StrAppend(&aliases, kStageTimeAliases[field.stage - 1]);
  }
  return absl::StrSplit(aliases, ' ', absl::SkipEmpty());
}

}  // namespace fabsched::client
