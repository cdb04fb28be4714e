#include "client/output/batch_tables.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "client/output/stage_title.h"
#include "client/output/text_table.h"
#include "client/text/printable.h"

namespace fabsched::client {
namespace {

bool Prepares(const v1::Stage& stage) { return stage.has_cleaning() || !stage.setups().empty(); }

std::string DescribePreparation(const v1::Operation& operation) {
  if (operation.setup_time() > 0) return operation.clean_first() ? "clean, set up" : "set up";
  return operation.clean_first() ? "clean" : "";
}

std::string DescribeLoad(const Load& load) {
  if (!load.is_short()) return load.pinned ? "pinned" : "";
  return absl::StrCat(load.pinned ? "pinned, " : "", "short (under ", load.min_size, ")");
}

// "L7", or "L7 (anneal)" for a step that has an id.
std::vector<std::string> Members(const v1::Batch& batch) {
  std::vector<std::string> members(batch.job_ids_size());
  std::ranges::transform(batch.job_ids(), members.begin(), Printable);
  for (int entry = 0; entry < std::min(batch.job_ids_size(), batch.step_ids_size()); ++entry) {
    const std::string& step = batch.step_ids(entry);
    if (!step.empty()) absl::StrAppend(&members[entry], " (", Printable(step), ")");
  }
  return members;
}

// The batches that visit some of the stages from `first` to `last`.
struct BatchTable {
  std::string Render(const v1::Schedule& schedule, const Display& display) const {
    const bool notes = HasNotes();
    TextTable table(Columns(notes), "Jobs");
    bool empty = true;
    for (int index = 0; index < schedule.batches_size(); ++index) {
      const v1::Batch& batch = schedule.batches(index);
      if (!std::ranges::any_of(batch.operations(), [&](const v1::Operation& operation) {
            return operation.stage() >= first && operation.stage() <= last;
          })) {
        continue;
      }
      table.AddRow(Cells(batch, index + 1, notes), Members(batch));
      empty = false;
    }
    return empty ? "" : table.Render(display);
  }

  bool HasNotes() const {
    return std::ranges::any_of(lanes, [&](const Lane& lane) {
      return lane.stage >= first && lane.stage <= last &&
             std::ranges::any_of(lane.loads,
                                 [](const Load& load) { return load.pinned || load.is_short(); });
    });
  }

  std::vector<TextTable::Column> Columns(bool notes) const {
    std::vector<TextTable::Column> columns = {{"Batch", true}};
    for (int stage = first; stage <= last; ++stage) {
      columns.push_back({"Machine", false, StageTitle(problem, stage)});
      if (Prepares(problem.stages(stage - 1))) columns.push_back({"First"});
      columns.push_back({"Start", true});
      columns.push_back({"End", true});
    }
    columns.push_back({"Size", true});
    if (notes) columns.push_back({"Note"});
    if (families) columns.push_back({"Family"});
    return columns;
  }

  std::vector<std::string> Cells(const v1::Batch& batch, int number, bool notes) const {
    std::vector<std::string> cells = {absl::StrCat(number)};
    for (int stage = first; stage <= last; ++stage) {
      const auto operation = std::ranges::find(batch.operations(), stage, &v1::Operation::stage);
      const bool runs = operation != batch.operations().end();
      cells.push_back(runs ? Printable(operation->machine_id()) : "(started)");
      if (Prepares(problem.stages(stage - 1))) {
        cells.push_back(runs ? DescribePreparation(*operation) : "");
      }
      cells.push_back(runs ? times.Moment(operation->start_time()) : "");
      cells.push_back(runs ? times.Moment(operation->end_time()) : "");
    }
    int64_t size = 0;
    for (const std::string& id : batch.job_ids()) size += journeys[id].job->size();
    cells.push_back(absl::StrCat(size));
    if (notes) cells.push_back(Note(batch));
    if (families) cells.push_back(Families(batch));
    return cells;
  }

  // Of the first stage that gives cause for one.
  std::string Note(const v1::Batch& batch) const {
    for (const v1::Operation& operation : batch.operations()) {
      if (std::string note = DescribeLoad(lanes[operation]); !note.empty()) return note;
    }
    return "";
  }

  // A batch that keeps its members may still have another family at each stage.
  std::string Families(const v1::Batch& batch) const {
    if (batch.job_ids().empty()) return "";
    std::vector<std::string> names;
    for (const v1::Operation& operation : batch.operations()) {
      std::string name = Printable(journeys[batch.job_ids(0)].At(operation).family);
      if (names.empty() || name != names.back()) names.push_back(std::move(name));
    }
    return absl::StrJoin(names, " / ");
  }

  const v1::Problem& problem;
  const Journeys& journeys;
  const Lanes& lanes;
  const TimeFormat& times;
  bool families;
  int first;
  int last;
};

}  // namespace

std::string RenderBatchTables(const v1::Problem& problem, const v1::Schedule& schedule,
                              const Journeys& journeys, const Lanes& lanes, const TimeFormat& times,
                              const Display& display) {
  const bool families = std::ranges::any_of(journeys, [](const Journey& journey) {
    return std::ranges::any_of(journey.visits,
                               [](const Visit& visit) { return !visit.family.empty(); });
  });
  const int together = problem.rebatching() ? 1 : problem.stages_size();
  std::string text;
  for (int first = 1; first <= problem.stages_size(); first += together) {
    const BatchTable table = {
        problem, journeys, lanes, times, families, first, first + together - 1};
    const std::string rows = table.Render(schedule, display);
    absl::StrAppend(&text, text.empty() || rows.empty() ? "" : "\n", rows);
  }
  return text;
}

}  // namespace fabsched::client
