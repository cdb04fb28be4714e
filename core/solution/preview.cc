#include "core/solution/preview.h"

#include <algorithm>
#include <functional>
#include <utility>

#include "core/model/batch_rules.h"

namespace fabsched {
namespace {

constexpr int kEffortPerPreviewed = 14;
constexpr int kEffortPerLink = 3;

// The batch that keeps this one waiting, if any does.
BatchId CauseOfStart(const Solution& solution, BatchId id) {
  const auto binds = [&](double time) {
    return solution.instance().Excess(solution.times(id).start, time) == 0;
  };
  const BatchId previous = solution.links(id).previous;
  if (binds(solution.times(previous).end + solution.run(id).preparation)) return previous;
  for (const int step : solution.steps(id)) {
    if (!solution.instance().steps[step].is_first && binds(solution.ReadyTime(step)))
      return solution.BatchOf(step - 1);
  }
  return kNoBatch;
}

}  // namespace

void Preview::Refresh(const Solution& solution, double span) {
  std::vector<std::pair<double, BatchId>> batches;
  for (BatchId head = 0; head < solution.head_count(); ++head) {
    for (BatchId id = solution.links(head).next; id != head; id = solution.links(id).next)
      batches.emplace_back(solution.times(id).start, id);
  }
  std::ranges::sort(batches, std::greater());
  pulls_.assign(solution.instance().steps.size(), {});
  for (const auto& [start, id] : batches) {
    const double end = solution.times(id).end;
    const Terms own =
        solution.TermsAt(id, start, end) - solution.TermsAt(id, start - span, end - span);
    Terms& pull = pulls_[solution.links(id).first_step];
    pull += {own.overrun / span, own.cost / span, own.flow_time / span, 0, own.stress / span};
    for (const int step : solution.steps(id)) pulls_[step] = pull;
    const BatchId cause = CauseOfStart(solution, id);
    if (cause != kNoBatch && !solution.IsHead(cause))
      pulls_[solution.links(cause).first_step] += pull;
  }
}

bool Preview::Settle(Solution& solution, const Patience& patience) {
  // More would take as long as settling does, and a deep stack.
  constexpr size_t kMostTouched = 100;
  if (!solution.Shape()) return false;
  solution_ = &solution;
  prices_ = patience.prices;
  const bool may_refuse =
      !pulls_.empty() && patience.allowance < kNever && solution.touched().size() <= kMostTouched;
  if (may_refuse && GuessRise() > patience.allowance) return false;
  return solution.Settle(patience);
}

double Preview::GuessRise() {
  notes_.resize(solution_->batch_count());
  ++preview_;
  rise_ = prices_.Of(solution_->rise());
  for (const BatchId id : solution_->touched()) NoteOf(id).awaits_timing = true;
  for (const BatchId id : solution_->touched()) Time(id);
  return rise_;
}

inline Preview::Note& Preview::NoteOf(BatchId id) {
  Note& note = notes_[id];
  if (note.preview == preview_) return note;
  const BatchTimes& times = solution_->times(id);
  return note = {
             .preview = preview_,
             .start = times.start,
             .end = times.end,
             .price = prices_.Of({times.overrun, times.cost, times.flow_time, 0, times.stress})};
}

inline double Preview::EndOf(BatchId id) {
  if (notes_[id].preview != preview_) return solution_->times(id).end;
  Time(id);
  return notes_[id].end;
}

// Holds are taken to give way.
double Preview::FindStart(BatchId id) {
  const Solution& solution = *solution_;
  const Instance& instance = solution.instance();
  const BatchLinks& links = solution.links(id);
  const BatchRun& run = solution.run(id);
  double start = solution.summary(id).floor;
  if (solution.summary(id).has_earlier_steps) {
    solution_->AddEffort(kEffortPerLink * links.step_count);
    for (const int step : solution.steps(id)) {
      const StepData& data = instance.steps[step];
      if (data.is_first) continue;
      const BatchId earlier = solution.BatchOf(step - 1);
      if (solution.times(earlier).hold == -kNever)
        start = std::max(start, EndOf(earlier) + data.delay);
    }
  }
  if (!links.is_placed()) return start;
  return ClearOfDowntimes(instance, instance.machines[links.stage][links.machine],
                          std::max(start, EndOf(links.previous) + run.preparation), run.preparation,
                          run.duration);
}

void Preview::Time(BatchId id) {
  const Solution& solution = *solution_;
  Note& note = notes_[id];
  if (!std::exchange(note.awaits_timing, false)) return;
  solution_->AddEffort(kEffortPerPreviewed);
  note.start = FindStart(id);
  const double end = note.start + solution.run(id).duration;
  const double old_end = std::exchange(note.end, end);
  const double price = prices_.Of(solution.TermsAt(id, note.start, end));
  rise_ += price - std::exchange(note.price, price);
  if (end == old_end) return;

  const BatchLinks& links = solution.links(id);
  if (links.is_placed() && !solution.IsHead(links.next)) {
    const double preparation = solution.run(links.next).preparation;
    PassOn(links.next, old_end + preparation, end + preparation);
  }
  if (!solution.summary(id).has_later_steps) return;
  solution_->AddEffort(kEffortPerLink * links.step_count);
  for (const int step : solution.steps(id)) {
    if (solution.instance().steps[step].is_last) continue;
    const double delay = solution.instance().steps[step + 1].delay;
    PassOn(solution.BatchOf(step + 1), old_end + delay, end + delay);
  }
}

// The batch used to wait for one of its causes until `old_ready`.
inline void Preview::PassOn(BatchId id, double old_ready, double ready) {
  const Solution& solution = *solution_;
  const bool is_noted = notes_[id].preview == preview_;
  if (is_noted && notes_[id].awaits_timing) return;
  const double start = is_noted ? notes_[id].start : solution.times(id).start;
  const bool may_gain = ready < old_ready && solution.instance().Excess(start, old_ready) == 0;
  if (ready <= start && !may_gain) return;

  Note& note = NoteOf(id);
  if (solution.links(id).is_placed()) {
    const double new_start = may_gain ? FindStart(id) : ready;
    rise_ += prices_.Of(pulls_[solution.links(id).first_step]) *
             (new_start - std::exchange(note.start, new_start));
  } else {
    // Its step's pull is that of a batch that it has left.
    note.awaits_timing = true;
    Time(id);
  }
}

}  // namespace fabsched
