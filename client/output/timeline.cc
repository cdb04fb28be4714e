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

constexpr int kMaxLines = 60;

// With more, nobody remembers which machines are whose.
constexpr int kMaxUnnamedStages = 3;

// How many cells a short batch may be drawn too late, so as to have one of its own.
constexpr int kMaxDrift = 2;

enum Mark : uint8_t {
  kIdle,
  kOddBatch,
  kEvenBatch,
  kSeveralBatches,
  kPinned,
  kShort,
  kSetup,
  kCleaning,
  kDown,
  kFewRun,
  kManyRun,
  kAllRun
};

struct Glyph {
  const char* unicode;
  const char* ascii;
  const char* meaning;  // Null if it needs no key.
};

constexpr std::array<Glyph, 12> kGlyphs = {{{"·", ".", nullptr},
                                            {"▆", "#", nullptr},
                                            {"▄", "=", nullptr},
                                            {"▒", "*", "several batches"},
                                            {"P", "P", "pinned"},
                                            {"<", "<", "short"},
                                            {"s", "s", "set-up"},
                                            {"c", "c", "cleaning"},
                                            {"×", "x", "not available"},
                                            {"▂", "-", "up to half of the machines run"},
                                            {"▅", "=", "more than half"},
                                            {"█", "#", "all"}}};

const char* GlyphOf(Mark mark, const Display& display) {
  return display.unicode ? kGlyphs[mark].unicode : kGlyphs[mark].ascii;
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
  paint(axis.start, lane.machine->available_time(), kDown);
  for (const v1::Downtime& down : lane.machine->downtimes()) {
    paint(down.start_time(), down.end_time(), kDown);
  }
  for (const Load& load : lane.loads) {
    const v1::Operation* operation = load.operation;
    const double setup_start = operation->start_time() - operation->setup_time();
    if (operation->clean_first()) paint(setup_start - cleaning_time, setup_start, kCleaning);
    paint(setup_start, operation->start_time(), kSetup);
  }
  int unclaimed = 0;  // No batch starts in this cell or after it.
  for (const Load& load : lane.loads) {
    const v1::Operation* operation = load.operation;
    const int exact = axis.CellOf(operation->start_time());
    const int first = std::min(std::clamp(unclaimed, exact, exact + kMaxDrift), axis.cells - 1);
    std::fill(marks.begin() + first,
              marks.begin() + std::max(axis.CellOf(operation->end_time()), first + 1),
              operation->position() % 2 == 1 ? kOddBatch : kEvenBatch);
    if (load.pinned || load.is_short()) marks[first] = load.pinned ? kPinned : kShort;
    if (first < unclaimed) marks[first] = kSeveralBatches;
    unclaimed = first + 1;
  }
  return marks;
}

std::vector<Mark> MarksOfStage(const Lanes& lanes, int stage, const TimeAxis& axis) {
  std::vector<int> running(axis.cells);
  int machines = 0;
  for (const Lane& lane : lanes) {
    if (lane.stage != stage) continue;
    ++machines;
    int cell = 0;
    for (const Load& load : lane.loads) {
      const int first = std::min(axis.CellOf(load.operation->start_time()), axis.cells - 1);
      const int end = std::max(axis.CellOf(load.operation->end_time()), first + 1);
      for (cell = std::max(cell, first); cell < end; ++cell) ++running[cell];
    }
  }
  std::vector<Mark> marks(axis.cells);
  std::ranges::transform(running, marks.begin(), [&](int count) {
    if (count == 0) return kIdle;
    return count == machines ? kAllRun : 2 * count > machines ? kManyRun : kFewRun;
  });
  return marks;
}

// A line of the timeline: one machine's, or a whole stage's.
struct Line {
  std::string label;
  int stage;
  const Lane* lane = nullptr;
};

std::vector<Line> ListLines(const v1::Problem& problem, const Lanes& lanes) {
  std::vector<Line> lines;
  int widest = 0;
  for (int number = 1; const v1::Stage& stage : problem.stages()) {
    lines.push_back(
        {stage.id().empty() ? absl::StrCat("Stage ", number) : Printable(stage.id()), number});
    widest = std::max(widest, DisplayWidth(lines.back().label));
    ++number;
  }
  if (lanes.size() > kMaxLines) return lines;

  std::set<std::string> ids;
  for (const Lane& lane : lanes) ids.insert(lane.id);
  const bool names_stages =
      problem.stages_size() > kMaxUnnamedStages || std::ssize(ids) < lanes.size();
  std::vector<Line> machines;
  for (const Lane& lane : lanes) {
    const std::string stage = Padded(std::exchange(lines[lane.stage - 1].label, ""), widest + 2);
    machines.push_back({(names_stages ? stage : "") + Printable(lane.id), lane.stage, &lane});
  }
  return machines;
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
                           const Lanes& lanes, const TimeFormat& times, const Display& display) {
  const std::vector<Line> lines = ListLines(problem, lanes);
  TimeAxis axis = {.start = FirstStart(schedule), .end = schedule.makespan()};
  if (lines.size() > kMaxLines || !(axis.start < axis.end)) return "";
  int indent = 0;
  for (const Line& line : lines) indent = std::max(indent, DisplayWidth(line.label) + 2);
  axis.cells = std::clamp(display.columns - indent - 1, 20, 120);

  std::string text;
  std::set<Mark> used;
  for (const auto& [label, stage, lane] : lines) {
    const double cleaning_time = problem.stages(stage - 1).cleaning().time();
    std::string bar;
    for (const Mark mark :
         lane != nullptr ? MarksOf(*lane, cleaning_time, axis) : MarksOfStage(lanes, stage, axis)) {
      bar += GlyphOf(mark, display);
      used.insert(mark);
    }
    absl::StrAppend(&text, Padded(label, indent),
                    Styled(bar, stage % 2 == 1 ? Style::kCyan : Style::kBlue, display), "\n");
  }
  const std::string start = times.Moment(axis.start);
  const std::string ticks = absl::StrCat(
      start, " ", Padded(times.Moment(axis.end), axis.cells - DisplayWidth(start) - 1, true));
  return absl::StrCat(text, Padded("", indent), Styled(ticks, Style::kDim, display), "\n",
                      RenderKey(used, indent, display));
}

}  // namespace fabsched::client
