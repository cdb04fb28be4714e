#include "client/files/step_rows.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <string>

#include "absl/strings/str_cat.h"
#include "client/files/csv_numbers.h"
#include "client/files/unicode.h"
#include "client/text/printable.h"

namespace fabsched::client {
namespace {

// The number of a step or a stage. "1.100" is a part of step 1.
std::optional<double> Ordinal(absl::string_view cell) {
  const absl::StatusOr<double> number = NumberReader(',', '.').Read(Unwrapped(cell));
  return number.ok() ? std::optional(*number) : std::nullopt;
}

void SortByStep(const JobTable& table, JobRows& rows) {
  std::multimap<double, const CsvRow*> numbered;
  for (const CsvRow* row : rows) {
    const std::optional<double> number = Ordinal(table.Cell(*row, {FieldKind::kStep}));
    if (!number) return;
    numbered.emplace(*number, row);
  }
  std::ranges::transform(numbered, rows.begin(), [](const auto& entry) { return entry.second; });
}

template <typename Predicate>
std::vector<int> StagesWhoseId(const v1::Problem& shop, const Predicate& fits) {
  std::vector<int> stages;
  for (int i = 0; i < shop.stages_size(); ++i) {
    if (!shop.stages(i).id().empty() && fits(shop.stages(i).id())) stages.push_back(i + 1);
  }
  return stages;
}

}  // namespace

absl::StatusOr<int> StageNamed(absl::string_view cell, const v1::Problem& shop) {
  const absl::string_view name = Unwrapped(cell);
  std::vector<int> stages = StagesWhoseId(shop, [&](const auto& id) { return id == name; });
  if (stages.empty()) {
    const std::string folded = Folded(name);
    stages = StagesWhoseId(shop, [&](const auto& id) { return Folded(id) == folded; });
  }
  if (stages.size() == 1) return stages.front();
  if (stages.size() > 1) {
    return absl::FailedPreconditionError(
        absl::StrCat("stages ", stages[0], " and ", stages[1], " both have the id ", Quoted(name),
                     ". Give each its own, or give their numbers here"));
  }
  const double number = Ordinal(name).value_or(0);
  if (number >= 1 && number <= shop.stages_size() && std::trunc(number) == number) {
    return static_cast<int>(number);
  }
  std::vector<std::string> ids;
  for (const v1::Stage& stage : shop.stages()) {
    if (!stage.id().empty()) ids.push_back(Quoted(stage.id()));
  }
  return absl::InvalidArgumentError(absl::StrCat(
      "the shop has no stage ", Quoted(name), ". Give a number from 1 to ", shop.stages_size(),
      ids.empty() ? ", or name the stages in a --shop" : ", or one of the ids " + Listed(ids)));
}

std::vector<JobRows> RowsByJob(const JobTable& table) {
  std::vector<JobRows> jobs;
  std::map<absl::string_view, size_t> job_of_id;
  size_t job = 0;
  for (const CsvRow& row : table.rows) {
    const absl::string_view id = Unwrapped(table.Cell(row, {FieldKind::kId}));
    // A printed routing names a lot only once. A row with a size of its own is another lot.
    const bool goes_on = !jobs.empty() && id.empty() && table.Cell(row, {FieldKind::kSize}).empty();
    if (!table.has_step_rows) {
      job = jobs.size();
    } else if (!goes_on) {
      job = id.empty() ? jobs.size() : job_of_id.try_emplace(id, jobs.size()).first->second;
    }
    if (job == jobs.size()) jobs.emplace_back();
    jobs[job].push_back(&row);
  }
  for (JobRows& rows : jobs) SortByStep(table, rows);
  return jobs;
}

}  // namespace fabsched::client
