#include "client/files/csv_titles.h"

#include <array>
#include <map>
#include <string>
#include <vector>

#include "absl/algorithm/container.h"
#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_split.h"

namespace fabsched::client {
namespace {

struct Naming {
  absl::string_view name;
  absl::string_view aliases;  // Squeezed, with spaces between them.
};

// In the order of JobField.
constexpr std::array<Naming, kJobFieldCount> kNamings = {{
    {"id", "job jobid jobname jobno jobnumber lot lotid lotname lotno lotnumber name"},
    {"stage1_time",
     "p1 t1 stage1 time1 s1time timestage1 firststagetime processingtime1 processtime1 p time "
     "processingtime processtime duration"},
    {"stage2_time",
     "p2 t2 stage2 time2 s2time timestage2 secondstagetime processingtime2 processtime2"},
    {"size", "wafers wafercount waferqty lotsize jobsize quantity qty"},
    {"deterioration_rate", "deterioration rate wear wearrate a alpha"},
    {"family", "recipe recipeid recipename jobfamily familyid"},
    {"release_time", "release releasedate ready readytime arrival arrivaltime"},
}};
constexpr absl::string_view kLaterStages = "p3 t3 stage3 time3 s3time timestage3 stage3time";

constexpr std::array<Naming, 4> kTimeUnits = {{
    {"seconds", "s sec secs second seconds"},
    {"minutes", "m min mins minute minutes"},
    {"hours", "h hr hrs hour hours"},
    {"days", "d day days"},
}};

// Only the letters and digits, in lower case. Other scripts stay, so as to match nothing.
std::string Squeezed(absl::string_view text) {
  std::string squeezed;
  for (const absl::string_view part : absl::StrSplit(text, "\u00a0")) {
    for (const char c : part) {
      if (absl::ascii_isalnum(c) || !absl::ascii_isascii(c)) squeezed += absl::ascii_tolower(c);
    }
  }
  return squeezed;
}

std::vector<std::string> Words(absl::string_view text) { return absl::StrSplit(text, ' '); }

absl::string_view TimeUnit(absl::string_view text) {
  const std::string word = Squeezed(text);
  for (const Naming& unit : kTimeUnits) {
    if (absl::c_linear_search(absl::StrSplit(unit.aliases, ' '), word)) return unit.name;
  }
  return "";
}

using Titles = std::map<std::string, Title>;

Titles KnownTitles() {
  Titles titles;
  for (size_t i = 0; i < kNamings.size(); ++i) {
    const auto field = static_cast<JobField>(i);
    titles[Squeezed(kNamings[i].name)] = {.field = field, .is_own_name = true};
    for (const std::string& alias : Words(kNamings[i].aliases)) titles[alias] = {.field = field};
  }
  for (const std::string& word : Words(kLaterStages)) titles[word] = {.is_later_stage = true};
  return titles;
}

Title MatchTitle(absl::string_view text) {
  static const Titles& known = *new Titles(KnownTitles());
  const auto found = known.find(Squeezed(text));
  return found != known.end() ? found->second : Title{};
}

}  // namespace

Title ReadTitle(absl::string_view text) {
  Title title = MatchTitle(text);
  // A remark in brackets may be anything, but a last word is dropped only if it is a unit.
  size_t remark = text.find_first_of("([");
  if (remark == absl::string_view::npos) {
    remark = text.find_last_of(" _/");
    if (remark != absl::string_view::npos && TimeUnit(text.substr(remark)).empty()) {
      remark = absl::string_view::npos;
    }
  }
  if (!title.field && !title.is_later_stage && remark != absl::string_view::npos) {
    title = MatchTitle(text.substr(0, remark));
    title.time_unit = TimeUnit(text.substr(remark));
  }
  title.in_percent = absl::StrContains(text, '%') || absl::StrContains(Squeezed(text), "percent");
  return title;
}

absl::string_view NameOf(JobField field) { return kNamings[static_cast<size_t>(field)].name; }

}  // namespace fabsched::client
