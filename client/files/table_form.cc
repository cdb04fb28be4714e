#include "client/files/table_form.h"

#include <algorithm>
#include <optional>
#include <set>

#include "absl/strings/str_cat.h"
#include "client/files/cell_reader.h"
#include "client/files/csv_columns.h"
#include "client/files/summary_rows.h"
#include "client/status_macros.h"

namespace fabsched::client {
namespace {

// The first column that, by its title, names each row's step or stage.
std::optional<size_t> StepColumn(const JobTable& table, const ColumnChoices& choices) {
  for (size_t i = 0; i < table.header.cells.size(); ++i) {
    const std::optional<JobField> field = ReadTitle(table.header.cells[i]).field;
    if (!field || choices.contains(*field) || table.IsTaken(i)) continue;
    if (field->kind == FieldKind::kStep || field->kind == FieldKind::kStage) return i;
  }
  return std::nullopt;
}

// Whether some row has the id of another, or goes on from the one above it without an id or size.
bool RepeatsAJob(const JobTable& table) {
  std::set<absl::string_view> ids;
  return std::ranges::any_of(table.rows, [&](const CsvRow& row) {
    const absl::string_view id = table.Cell(row, {FieldKind::kId});
    return id.empty() ? table.Cell(row, {FieldKind::kSize}).empty() : !ids.insert(id).second;
  });
}

// Such columns are ignored in a table of jobs, which the author of a table of steps must be told.
void NoteLimitsOfSteps(const JobTable& table, size_t step_column, Notes& notes) {
  const bool has_limits = std::ranges::any_of(table.header.cells, [](const std::string& title) {
    const std::optional<JobField> field = ReadTitle(title).field;
    return field && field->is_of_step_row() && (field->is_limit() || field->is_duration());
  });
  if (!has_limits) return;
  notes.push_back(absl::StrCat(
      table.name, ": no job has two rows, so each row is read as a job, without the columns of ",
      "steps. To read those, add --column '",
      ReadTitle(table.header.cells[step_column]).field->name(), "=#", step_column + 1, "'"));
}

}  // namespace

absl::Status SettleForm(const ReadOptions& options, const v1::Problem& shop,
                        const ProblemClock& clock, JobTable& table, Notes& notes) {
  const auto remove_summaries = [&](JobTable& from, Notes& its_notes) {
    ProblemClock scratch = clock;  // What is read only to find the totals must leave no trace.
    CellReader amounts(from, options.decimal_mark, scratch);
    RemoveSummaryRows(shop, amounts, from, its_notes);
  };
  const auto repeats_a_job = [&](JobTable copy) {
    Notes unused;
    remove_summaries(copy, unused);  // "Subtotal" may well come twice.
    return RepeatsAJob(copy);
  };
  bool of_steps = std::ranges::any_of(
      table.columns, [](const auto& column) { return column.first.is_of_step_row(); });
  const std::optional<size_t> step_column = StepColumn(table, options.columns);
  if (!of_steps && step_column && !table.columns.contains({FieldKind::kTime, 2})) {
    of_steps = shop.stages_size() > 1 || repeats_a_job(table);
    if (!of_steps) NoteLimitsOfSteps(table, *step_column, notes);
  }
  if (of_steps) {
    FABSCHED_RETURN_IF_ERROR(AssignStepColumns(options.columns, table, notes));
  }
  NoteColumns(table, notes);
  FABSCHED_RETURN_IF_ERROR(CheckRequiredColumns(table, shop.stages_size()));
  remove_summaries(table, notes);
  return absl::OkStatus();
}

}  // namespace fabsched::client
