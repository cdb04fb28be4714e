#include "client/files/row_reader.h"

#include <algorithm>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "client/api_limits.h"
#include "client/files/placeholders.h"
#include "client/files/step_rows.h"
#include "client/text/printable.h"
#include "client/text/utf8.h"

namespace fabsched::client {
namespace {

std::set<std::string> MachineIdsOf(const v1::Stage& stage, size_t number) {
  std::set<std::string> ids;
  for (const v1::Machine& machine : stage.machines()) ids.insert(machine.id());
  for (int i = 1; i <= std::min(stage.machine_count(), kMaxMachinesPerStage); ++i) {
    ids.insert(absl::StrCat("S", number, "-M", i));
  }
  return ids;
}

absl::Status TooFewStages(int stage_count, int stage) {
  return absl::FailedPreconditionError(
      absl::StrCat("the shop has only ", Counted(stage_count, "stage"), ". Give it more, as with ",
                   stage > kMaxKeptStages ? "--machines 2,3,3 --rebatching" : "--machines 2,3"));
}

}  // namespace

RowReader::RowReader(const JobTable& table, const v1::Problem& shop, CellReader& cells)
    : table_(table), shop_(shop), cells_(cells) {
  for (const v1::Stage& stage : shop.stages()) {
    machines_.push_back(MachineIdsOf(stage, machines_.size() + 1));
  }
}

std::string RowReader::Text(const CsvRow& row, JobField field) {
  const absl::string_view cell = table_.Cell(row, field);
  if (cell.empty()) return "";
  Fault(row, field, CheckNoSpreadsheetError(cell));
  if (absl::StrContains(cell, '\n')) {
    // In a CSV, the cell may have swallowed other jobs.
    const absl::StatusCode code = table_.separator == kNoSeparator
                                      ? absl::StatusCode::kInvalidArgument
                                      : absl::StatusCode::kFailedPrecondition;
    Fault(row, field,
          {code, absl::StrCat(Quoted(cell), " runs over several lines. Check its quotes")});
  }
  return std::string(Unwrapped(cell));
}

std::optional<double> RowReader::Number(const CsvRow& row, JobField field) {
  const absl::string_view cell = table_.Cell(row, field);
  if (cell.empty()) return std::nullopt;
  const absl::StatusOr<double> number = cells_.Number(row, field);
  if (number.ok()) return *number;
  absl::Status cause = CheckNoSpreadsheetError(cell);
  cause.Update(number.status());
  Fault(row, field, cause);
  return std::nullopt;
}

int RowReader::Stage(const CsvRow& row) {
  constexpr JobField kField = {FieldKind::kStage};
  const absl::string_view cell = table_.Cell(row, kField);
  if (cell.empty()) {
    if (shop_.stages_size() == 1) return 1;
    Require(row, kField);
    return 0;
  }
  const absl::StatusOr<int> stage = StageNamed(cell, shop_);
  absl::Status cause = CheckNoSpreadsheetError(cell);
  cause.Update(stage.status());
  Fault(row, kField, cause);
  return stage.value_or(0);
}

v1::Step RowReader::Step(const CsvRow& row, int stage) {
  const int n = table_.has_step_rows ? 0 : stage;
  v1::Step step;
  step.set_stage(stage);
  Require(row, {FieldKind::kTime, n});
  step.set_time(Number(row, {FieldKind::kTime, n}).value_or(0));
  if (std::string family = Text(row, {FieldKind::kStepFamily, n}); !family.empty()) {
    step.set_family(std::move(family));
  }
  step.set_min_wait(Number(row, {FieldKind::kMinWait}).value_or(0));
  if (const auto start = Number(row, {FieldKind::kLatestStart})) step.set_latest_start(*start);
  if (const auto wait = Number(row, {FieldKind::kMaxWait, n})) step.set_max_wait(*wait);
  if (const auto time = Number(row, {FieldKind::kMaxTime, n})) step.set_max_time(*time);
  for (std::string& id : Machines(row, {FieldKind::kMachines, n}, stage)) {
    step.add_machine_ids(std::move(id));
  }
  return step;
}

std::vector<std::string> RowReader::Machines(const CsvRow& row, JobField field, int stage) {
  const size_t faults = faults_.size();
  const std::string cell = Text(row, field);
  if (stage == 0 || faults_.size() > faults) return {};
  const std::set<std::string>& known = machines_[stage - 1];
  std::vector<std::string> ids;
  for (const absl::string_view part : absl::StrSplit(cell, absl::ByAnyChar(",;|"))) {
    // Spaces and slashes part machines too, unless they are within a machine's id.
    if (const std::string whole(Trimmed(part)); known.contains(whole)) {
      ids.push_back(whole);
      continue;
    }
    for (const absl::string_view id :
         absl::StrSplit(part, absl::ByAnyChar(" /"), absl::SkipEmpty())) {
      if (known.contains(ids.emplace_back(id))) continue;
      Fault(row, field,
            absl::InvalidArgumentError(absl::StrCat("stage ", stage, " has no machine ", Quoted(id),
                                                    ". Correct it, or add --column ", field.name(),
                                                    "= to leave the column out")));
    }
  }
  return ids;
}

void RowReader::Try(const CsvRow& row, JobField field) {
  if (table_.Cell(row, field).empty()) return;
  if (field.stage > shop_.stages_size()) {
    if (field.kind == FieldKind::kTime && Number(row, field).value_or(0) == 0) return;
    Fault(row, field, TooFewStages(shop_.stages_size(), field.stage));
  } else if (field.is_numeric()) {
    Number(row, field);
  } else if (field.kind == FieldKind::kMachines) {
    Machines(row, field, field.stage);
  } else {
    Text(row, field);
  }
}

bool RowReader::FitsHeader(const CsvRow& row) {
  const size_t columns = table_.header.cells.size();
  // A sheet's cells cannot slip into the wrong column, so there a remark in the margin is harmless.
  if (row.cells.size() <= columns || table_.separator == kNoSeparator) return true;
  faults_.push_back(absl::InvalidArgumentError(table_.MessageAt(
      row, row.cells.size() - 1,
      absl::StrCat(Quoted(row.cells.back()), " lies beyond the header's ",
                   Counted(static_cast<int64_t>(columns), "column"),
                   ". Give its column a title, or put quotes around a cell that holds ",
                   Quoted({&table_.separator, 1})))));
  return false;
}

void RowReader::Require(const CsvRow& row, JobField field) {
  if (!table_.Cell(row, field).empty()) return;
  const bool could_skip = field.stage > 0 && shop_.stages_size() > 1 && !shop_.rebatching();
  Fault(row, field,
        absl::InvalidArgumentError(absl::StrCat(
            "the cell is empty, but every ", field.is_of_step_row() ? "step" : "job", " needs its ",
            field.name(), could_skip ? ". With --rebatching, a job may skip a stage" : "")));
}

void RowReader::Fault(const CsvRow& row, JobField field, const absl::Status& cause) {
  if (cause.ok()) return;
  // A step of no known lot may be missing from any of them.
  const bool spoils_all = table_.has_step_rows && field.kind == FieldKind::kId;
  faults_.emplace_back(spoils_all ? absl::StatusCode::kFailedPrecondition : cause.code(),
                       table_.MessageAt(row, table_.columns.at(field).index, cause.message()));
}

}  // namespace fabsched::client
