#include "client/output/timeline.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <set>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "client/output/journeys.h"
#include "client/output/style.h"
#include "client/output/text_table.h"
#include "client/text/printable.h"
#include "client/text/utf8.h"

namespace fabsched::client {
namespace {

constexpr int64_t kMaxMachines = 60;

// How many cells a short batch may be drawn too late, so as to have one of its own.
constexpr int kMaxDrift = 2;

enum Mark : uint8_t { kIdle, kOddBatch, kEvenBatch, kSeveralBatches, kSetup, kCleaning, kDown };

struct Glyph {
  const char* unicode;
  const char* ascii;
  const char* meaning;  // Null if it needs no key.
};

constexpr std::array<Glyph, 7> kGlyphs = {{{"·", ".", nullptr},
                                           {"▆", "#", nullptr},
                                           {"▄", "=", nullptr},
                                           {"▒", "*", "several batches"},
                                           {"s", "s", "set-up"},
                                           {"c", "c", "cleaning"},
                                           {"×", "x", "not available"}}};

const char* GlyphOf(Mark mark, const Display& display) {
  return display.unicode ? kGlyphs[mark].unicode : kGlyphs[mark].ascii;
}

struct Lane {
  int stage;
  v1::Machine machine;
  std::vector<const v1::Operation*> operations;
};

std::vector<Lane> ListLanes(const v1::Problem& problem, const v1::Schedule& schedule) {
  std::vector<Lane> lanes;
  for (int number = 1; number <= problem.stages_size(); ++number) {
    const v1::Stage& stage = problem.stages(number - 1);
    for (const v1::Machine& machine : stage.machines()) lanes.push_back({number, machine});
    for (int machine = 1; machine <= stage.machine_count(); ++machine) {
      lanes.push_back({number});
      lanes.back().machine.set_id(absl::StrCat("S", number, "-M", machine));
    }
  }
  for (const v1::Batch& batch : schedule.batches()) {
    for (const v1::Operation& operation : batch.operations()) {
      const auto lane = std::ranges::find_if(lanes, [&](const Lane& each) {
        return each.stage == operation.stage() && each.machine.id() == operation.machine_id();
      });
      if (lane != lanes.end()) lane->operations.push_back(&operation);
    }
  }
  for (Lane& lane : lanes) std::ranges::sort(lane.operations, {}, &v1::Operation::position);
  return lanes;
}

struct TimeAxis {
  int CellOf(double time) const {
    return static_cast<int>(
        std::lround(std::clamp((time - start) / (end - start), 0.0, 1.0) * cells));
  }

  double start = 0;
  double end = 0;
  int cells = 0;
};

std::vector<Mark> MarksOf(const Lane& lane, double cleaning_time, const TimeAxis& axis) {
  std::vector<Mark> marks(axis.cells, kIdle);
  const auto paint = [&](double from, double to, Mark mark) {
    for (int cell = axis.CellOf(from); cell < axis.CellOf(to); ++cell) marks[cell] = mark;
  };
  paint(axis.start, lane.machine.available_time(), kDown);
  for (const v1::Downtime& down : lane.machine.downtimes()) {
    paint(down.start_time(), down.end_time(), kDown);
  }
  for (const v1::Operation* operation : lane.operations) {
    const double setup_start = operation->start_time() - operation->setup_time();
    if (operation->clean_first()) paint(setup_start - cleaning_time, setup_start, kCleaning);
    paint(setup_start, operation->start_time(), kSetup);
  }
  int unclaimed = 0;  // No batch starts in this cell or after it.
  for (const v1::Operation* operation : lane.operations) {
    const int exact = axis.CellOf(operation->start_time());
    const int first = std::min(std::clamp(unclaimed, exact, exact + kMaxDrift), axis.cells - 1);
    std::fill(marks.begin() + first,
              marks.begin() + std::max(axis.CellOf(operation->end_time()), first + 1),
              operation->position() % 2 == 1 ? kOddBatch : kEvenBatch);
    if (first < unclaimed) marks[first] = kSeveralBatches;
    unclaimed = first + 1;
  }
  return marks;
}

std::string RenderKey(const std::set<Mark>& used, int indent, const Display& display) {
  std::vector<std::string> items;
  for (const Mark mark : used) {
    if (kGlyphs[mark].meaning == nullptr) continue;
    items.push_back(absl::StrCat(GlyphOf(mark, display), " ", kGlyphs[mark].meaning));
  }
  if (items.empty()) return "";
  return absl::StrCat(Padded("", indent),
                      Styled(Wrapped(items, indent, display.columns), Style::kDim, display), "\n");
}

}  // namespace

std::string RenderTimeline(const v1::Problem& problem, const v1::Schedule& schedule,
                           const TimeFormat& times, const Display& display) {
  int64_t machines = 0;
  for (const v1::Stage& stage : problem.stages()) {
    machines += stage.machines_size() + int64_t{stage.machine_count()};
  }
  if (machines > kMaxMachines) return "";

  const std::vector<Lane> lanes = ListLanes(problem, schedule);
  TimeAxis axis = {.start = FirstStart(schedule), .end = schedule.makespan()};
  int indent = 0;
  for (const Lane& lane : lanes) {
    indent = std::max(indent, DisplayWidth(Printable(lane.machine.id())) + 2);
  }
  if (!(axis.start < axis.end)) return "";
  axis.cells = std::clamp(display.columns - indent - 1, 20, 120);

  std::string text;
  std::set<Mark> used;
  for (const Lane& lane : lanes) {
    std::string bar;
    for (const Mark mark : MarksOf(lane, problem.stages(lane.stage - 1).cleaning().time(), axis)) {
      bar += GlyphOf(mark, display);
      used.insert(mark);
    }
    absl::StrAppend(&text, Padded(Printable(lane.machine.id()), indent),
                    Styled(bar, lane.stage % 2 == 1 ? Style::kCyan : Style::kBlue, display), "\n");
  }
  const std::string start = times.Moment(axis.start);
  const std::string ticks = absl::StrCat(
      start, " ", Padded(times.Moment(axis.end), axis.cells - DisplayWidth(start) - 1, true));
  return absl::StrCat(text, Padded("", indent), Styled(ticks, Style::kDim, display), "\n",
                      RenderKey(used, indent, display));
}

}  // namespace fabsched::client
