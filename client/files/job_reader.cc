#include "client/files/job_reader.h"

#include <algorithm>
#include <set>
#include <string>

#include "absl/strings/str_cat.h"
#include "client/text/printable.h"

namespace fabsched::client {
namespace {

bool IsEmptyIn(const JobRows& rows, const JobTable& table, JobField field) {
  return std::ranges::all_of(rows,
                             [&](const CsvRow* row) { return table.Cell(*row, field).empty(); });
}

// A number of the whole job may stand in any of its rows, or in each.
std::optional<double> NumberOfJob(const JobRows& rows, RowReader& reader, JobField field) {
  std::optional<double> agreed;
  int line = 0;
  for (const CsvRow* row : rows) {
    const std::optional<double> number = reader.Number(*row, field);
    if (!number || number == agreed) continue;
    if (agreed) {
      reader.Fault(*row, field,
                   absl::InvalidArgumentError(absl::StrCat(
                       Quoted(reader.table().Cell(*row, field)), " differs from line ", line,
                       ", but a job has only one ", field.name(), ". Give it once")));
      break;
    }
    agreed = number;
    line = row->line;
  }
  return agreed;
}

// The row that gives a field for all steps: any, if they agree, or else one that alone has a size,
// in a table that states what is the job's only once. Null if each step has its own.
const CsvRow* RowForAllSteps(const JobRows& rows, const JobTable& table, JobField field) {
  const absl::string_view first = table.Cell(*rows.front(), field);
  if (std::ranges::all_of(rows, [&](auto* row) { return table.Cell(*row, field) == first; })) {
    return rows.front();
  }
  JobRows stating = rows;
  std::erase_if(stating, [&](const CsvRow* row) {
    return table.Cell(*row, field).empty() && table.Cell(*row, {FieldKind::kSize}).empty();
  });
  return stating.size() == 1 ? stating.front() : nullptr;
}

void ReadStageColumns(const CsvRow& row, RowReader& reader, v1::Job& job) {
  const int stage_count = reader.shop().stages_size();
  for (int stage = 1; stage <= stage_count; ++stage) {
    const absl::string_view time = reader.table().Cell(row, {FieldKind::kTime, stage});
    if (reader.shop().rebatching() && (time.empty() || time == "-")) continue;
    *job.add_steps() = reader.Step(row, stage);
  }
  for (const auto& [field, column] : reader.table().columns) {
    if (field.stage > stage_count) reader.Try(row, field);
  }
  if (job.steps().empty()) {
    reader.Fault(row, {FieldKind::kTime, 1},
                 absl::InvalidArgumentError("the job has no time at any stage"));
  }
  const auto has_only_a_time = [](const v1::Step& step) {
    return !step.has_family() && !step.has_max_wait() && !step.has_max_time() &&
           step.machine_ids().empty();
  };
  if (job.steps_size() == stage_count && std::ranges::all_of(job.steps(), has_only_a_time)) {
    for (const v1::Step& step : job.steps()) job.add_stage_times(step.time());
    job.clear_steps();
  }
}

void ReadStepRows(const JobRows& rows, RowReader& reader, v1::Job& job) {
  const bool rebatching = reader.shop().rebatching();
  const bool named = !IsEmptyIn(rows, reader.table(), {FieldKind::kStep});
  std::set<int> visited;
  for (const CsvRow* row : rows) {
    v1::Step& step = *job.add_steps() = reader.Step(*row, reader.Stage(*row));
    if (named) reader.Require(*row, {FieldKind::kStep});
    const std::string id = reader.Text(*row, {FieldKind::kStep});
    if (rebatching) step.set_id(id);  // Without it, a step is known by its stage.
    if (step.stage() > 0 && !visited.insert(step.stage()).second && !(named && rebatching)) {
      reader.Fault(*row, {FieldKind::kTime},
                   absl::InvalidArgumentError(absl::StrCat(
                       "the job visits stage ", step.stage(), " twice, which needs ",
                       rebatching ? "a name for each step in the column step" : "--rebatching")));
    }
  }
}

void ReadFamilyAndRate(const JobRows& rows, RowReader& reader, v1::Job& job) {
  constexpr JobField kFamily = {FieldKind::kFamily};
  constexpr JobField kRate = {FieldKind::kDeteriorationRate};
  const CsvRow* family_row = RowForAllSteps(rows, reader.table(), kFamily);
  const CsvRow* rate_row = RowForAllSteps(rows, reader.table(), kRate);
  if (family_row != nullptr) job.set_family(reader.Text(*family_row, kFamily));
  if (rate_row != nullptr) job.set_deterioration_rate(reader.Number(*rate_row, kRate).value_or(0));
  for (int i = 0; i < std::ssize(rows); ++i) {
    if (family_row == nullptr) job.mutable_steps(i)->set_family(reader.Text(*rows[i], kFamily));
    if (rate_row == nullptr) {
      job.mutable_steps(i)->set_deterioration_rate(reader.Number(*rows[i], kRate).value_or(0));
    }
  }
}

}  // namespace

v1::Job ReadJob(const JobRows& rows, RowReader& reader, double default_release) {
  const CsvRow& first = **std::ranges::min_element(rows, {}, &CsvRow::line);
  v1::Job job;
  job.set_id(reader.Text(first, {FieldKind::kId}));
  if (!std::ranges::all_of(rows, [&](auto* row) { return reader.FitsHeader(*row); })) return job;
  reader.Require(first, {FieldKind::kId});
  if (reader.table().has_step_rows) {
    ReadStepRows(rows, reader, job);
  } else {
    ReadStageColumns(first, reader, job);
  }
  ReadFamilyAndRate(rows, reader, job);

  const auto number = [&](FieldKind kind) { return NumberOfJob(rows, reader, {kind}); };
  if (IsEmptyIn(rows, reader.table(), {FieldKind::kSize}))
    reader.Require(first, {FieldKind::kSize});
  job.set_size(static_cast<int>(number(FieldKind::kSize).value_or(0)));
  job.set_release_time(number(FieldKind::kReleaseTime).value_or(default_release));
  if (const auto weight = number(FieldKind::kWeight)) job.set_weight(*weight);
  if (const auto due = number(FieldKind::kDueTime)) job.set_due_time(*due);
  if (const auto deadline = number(FieldKind::kDeadline)) job.set_deadline(*deadline);
  return job;
}

}  // namespace fabsched::client
