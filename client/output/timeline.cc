#include "client/output/timeline.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>
#include <vector>

#include "absl/strings/str_cat.h"
#include "client/output/figures.h"
#include "client/output/style.h"
#include "client/output/text_table.h"
#include "client/text/printable.h"
#include "client/text/utf8.h"

namespace fabsched::client {
namespace {

constexpr size_t kMaxMachines = 40;

// The length of the id comes before its text, so that M2 sorts before M10.
using MachineKey = std::tuple<int, size_t, std::string>;
using Operations = std::vector<const v1::Operation*>;

struct TimeAxis {
  double start = 0;
  double end = 0;
  int cells = 0;

  int CellOf(double time) const {
    return static_cast<int>(
        std::lround(std::clamp((time - start) / (end - start), 0.0, 1.0) * cells));
  }
};

std::string RenderBar(const Operations& operations, const TimeAxis& axis, const Display& display) {
  const char* idle = display.unicode ? "·" : ".";
  const char* odd = display.unicode ? "▆" : "#";
  const char* even = display.unicode ? "▄" : "=";
  std::vector<const char*> cells(axis.cells, idle);
  for (const v1::Operation* operation : operations) {
    for (int cell = axis.CellOf(operation->start_time()); cell < axis.CellOf(operation->end_time());
         ++cell) {
      cells[cell] = operation->position() % 2 == 1 ? odd : even;
    }
  }
  std::string bar;
  for (const char* cell : cells) bar += cell;
  return Styled(bar, operations.front()->stage() == 1 ? Style::kCyan : Style::kBlue, display);
}

}  // namespace

std::string RenderTimeline(const v1::Schedule& schedule, const Display& display) {
  std::map<MachineKey, Operations> machines;
  TimeAxis axis = {.start = schedule.makespan(), .end = schedule.makespan()};
  int label_width = 0;
  for (const v1::Batch& batch : schedule.batches()) {
    for (const v1::Operation& operation : batch.operations()) {
      const std::string label = Printable(operation.machine_id());
      machines[{operation.stage(), label.size(), label}].push_back(&operation);
      label_width = std::max(label_width, DisplayWidth(label) + 2);
      axis.start = std::min(axis.start, operation.start_time());
    }
  }
  if (machines.size() > kMaxMachines || !(axis.start < axis.end)) return "";
  axis.cells = std::clamp(display.columns - label_width - 1, 20, 120);

  std::string text;
  for (const auto& [machine, operations] : machines) {
    absl::StrAppend(&text, Padded(std::get<std::string>(machine), label_width),
                    RenderBar(operations, axis, display), "\n");
  }
  const std::string start = FormatTime(axis.start, axis.end);
  const std::string ticks = absl::StrCat(
      start, " ",
      Padded(FormatTime(axis.end, axis.end), axis.cells - DisplayWidth(start) - 1, true));
  return absl::StrCat(text, Padded("", label_width), Styled(ticks, Style::kDim, display), "\n");
}

}  // namespace fabsched::client
