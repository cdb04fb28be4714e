#include "client/output/dispatch_list.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <tuple>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "client/output/job_index.h"
#include "client/text/printable.h"
#include "client/text/utf8.h"

namespace fabsched::client {
namespace {

bool StartsFormula(absl::string_view text) {
  // Spreadsheets in East Asia take the full-width signs too.
  constexpr std::array<absl::string_view, 8> kSigns = {"=", "+", "-", "@", "＝", "＋", "－", "＠"};
  text = Trimmed(text.substr(std::min(text.find_first_not_of("\" "), text.size())));
  return std::ranges::any_of(kSigns,
                             [&](absl::string_view sign) { return absl::StartsWith(text, sign); });
}

std::string TextCell(absl::string_view text) {
  // Where the list separator is a semicolon, a spreadsheet starts a cell after each one.
  std::vector<std::string> parts = absl::StrSplit(Printable(text), ';');
  for (std::string& part : parts) {
    if (StartsFormula(part)) part.insert(0, 1, '\'');
  }
  std::string cell = absl::StrJoin(parts, ";");
  if (cell.find_first_of(",;\" ") == std::string::npos) return cell;
  return absl::StrCat("\"", absl::StrReplaceAll(cell, {{"\"", "\"\""}}), "\"");
}

// The shortest digits that read back as the same number.
std::string NumberCell(double number) {
  std::array<char, 32> digits{};
  const auto format =
      number < 1e15 && number > 1e-5 ? std::chars_format::fixed : std::chars_format::general;
  return {digits.data(), std::to_chars(digits.begin(), digits.end(), number, format).ptr};
}

}  // namespace

std::string RenderDispatchList(const v1::Problem& problem, const v1::Schedule& schedule) {
  struct Run {
    int batch;
    const v1::Operation* operation;
  };
  std::vector<Run> runs;
  for (int batch = 0; batch < schedule.batches_size(); ++batch) {
    for (const v1::Operation& operation : schedule.batches(batch).operations()) {
      runs.push_back({batch, &operation});
    }
  }
  std::ranges::stable_sort(runs, {}, [](const Run& run) {
    return std::tuple(run.operation->stage(), run.operation->start_time(),
                      run.operation->position());
  });

  const JobIndex jobs(problem);
  std::string csv = "job_id,stage,machine_id,position,batch,start_time,end_time,size,family\n";
  for (const auto& [batch, operation] : runs) {
    const std::string where_and_when =
        absl::StrCat(operation->stage(), ",", TextCell(operation->machine_id()), ",",
                     operation->position(), ",", batch + 1, ",",
                     NumberCell(operation->start_time()), ",", NumberCell(operation->end_time()));
    for (const std::string& id : schedule.batches(batch).job_ids()) {
      absl::StrAppend(&csv, TextCell(id), ",", where_and_when, ",", jobs[id].size(), ",",
                      TextCell(jobs[id].family()), "\n");
    }
  }
  return csv;
}

}  // namespace fabsched::client
