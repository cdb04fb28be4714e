// From legs to batches, and from the plan on paper into the solution.
#include "core/construct/dispatch/booker.h"

#include <algorithm>
#include <tuple>

#include "core/construct/growing_batch.h"

namespace fabsched {
namespace {

// Wear can carry a batch's effect far down its machine, and then the gap is not worth having.
constexpr int kPatienceForEachGap = 10'000;
// Holds may have to pass many downtimes.
constexpr int64_t kPatienceAtEnds = 4 * kEffortPerSlice;

}  // namespace

Booker::Booker(Solution& solution)
    : solution_(solution),
      instance_(solution.instance()),
      group_of_(instance_.steps.size(), kNoGroup) {
  for (int stage = 0; stage < instance_.stage_count; ++stage) {
    open_machines_.emplace_back(instance_.machine_count(stage));
  }
}

void Booker::Open(int stage, int machine) {
  open_machines_[stage].Set(machine, StateAtEnd(solution_, stage, machine).free);
}

int Booker::Book(std::span<const Leg> legs, std::optional<Lead> lead) {
  lead_ = lead;
  while (!Try(legs, Reach::kGaps) && !Try(legs, Reach::kEnds)) {
    if (legs.size() == 1) {
      if (!Try(legs, Reach::kIdle)) Force(legs.front());
      break;
    }
    legs = legs.first(legs.size() - std::max<size_t>(1, legs.size() / 4));
  }
  solution_.Commit();
  for (const Group& group : groups_) Open(group.stage, group.opening.machine);
  return static_cast<int>(legs.size());
}

bool Booker::TryInGaps(const Leg& leg) {
  lead_ = {.start = solution_.times(solution_.BatchOf(leg.lead)).start};
  if (Try({&leg, 1}, Reach::kGaps)) return true;
  solution_.Undo();
  return false;
}

bool Booker::Try(std::span<const Leg> legs, Reach reach) {
  FormGroups(legs);
  const Fit fit = Plan(reach);
  if (reach != Reach::kGaps) {
    return fit != Fit::kNowhere && Apply({.effort = solution_.effort() + kPatienceAtEnds});
  }
  int64_t patience = 0;
  for (const Group& group : groups_) patience += kPatienceForEachGap * std::ssize(group.steps);
  return fit == Fit::kExactly && Apply({.effort = solution_.effort() + patience});
}

void Booker::Force(const Leg& leg) {
  const auto apply_without = [&](const auto& is_in_the_way, int first_step, int last_step) {
    waived_.clear();
    for (int step = first_step; step <= last_step; ++step) {
      for (const Limit& limit : instance_.limits.To(step)) {
        if (limit.from == kNoStep || solution_.IsWaived(limit) || !is_in_the_way(limit)) continue;
        solution_.Waive(limit, true);
        waived_.push_back(&limit);
      }
    }
    return Apply({});
  };
  FormGroups({&leg, 1});
  Plan(Reach::kEnds);
  const int last_step = instance_.routes[instance_.steps[leg.last].job].last_step;
  const auto is_own = [&](const Limit& limit) { return limit.from <= leg.last; };
  if (apply_without(is_own, leg.first, last_step)) return;
  // A leg that a pin waits for can close a circle with the limits of other pinned jobs.
  apply_without([](const Limit&) { return true; }, 0, instance_.step_count() - 1);
}

bool Booker::RestoreALimit() {
  if (waived_.empty()) return false;
  solution_.Waive(*waived_.back(), false);
  waived_.pop_back();
  if (solution_.Settle({.effort = solution_.effort() + kEffortPerSlice})) {
    solution_.Commit();
  } else {
    solution_.Undo();
  }
  return true;
}

// Steps share a batch only if they are equally far from their leads, so no circle can form.
void Booker::FormGroups(std::span<const Leg> legs) {
  for (const Group& group : groups_) {
    for (const int step : group.steps) group_of_[step] = kNoGroup;
  }
  groups_.clear();
  std::vector<std::tuple<int, int, int, double, int>> keys;
  for (const Leg& leg : legs) {
    for (int own = leg.first; own <= leg.last; ++own) {
      for (const int step : solution_.steps(solution_.BatchOf(own))) {
        const StepData& data = instance_.steps[step];
        keys.emplace_back(own - leg.lead, data.stage, data.family, solution_.ReadyTime(step), step);
      }
    }
  }
  std::ranges::sort(keys);
  std::optional<GrowingBatch> open;
  for (const auto& [offset, stage, family, ready, step] : keys) {
    const bool is_alike = open && groups_.back().offset == offset && groups_.back().stage == stage;
    const bool is_chosen = offset == 0 || instance_.KeepsBatches();
    if (!is_alike || !(is_chosen || open->Admits(step))) {
      open.emplace(instance_, step);
      groups_.emplace_back().stage = stage;
      groups_.back().offset = offset;
    } else if (!is_chosen) {
      open->Add(step);
    }
    groups_.back().steps.push_back(step);
  }
  std::ranges::stable_sort(groups_, {}, [&](const Group& group) {
    return std::pair(group.offset, solution_.ReadyTime(group.steps.back()));
  });
  for (int index = 0; index < std::ssize(groups_); ++index) {
    for (const int step : groups_[index].steps) group_of_[step] = index;
  }
  constexpr int kEffortPerMember = 150;
  solution_.AddEffort(kEffortPerMember * std::ssize(keys));
}

bool Booker::Apply(const Patience& patience) {
  for (const auto& [stage, steps, offset, earliest_end, needed, opening] : groups_) {
    const BatchId id = opening.joins ? opening.batch : solution_.BatchOf(steps.front());
    for (const int step : steps) solution_.MoveStep(step, id);
    if (opening.joins) continue;
    solution_.PlaceAfter(id, solution_.links(opening.batch).previous);
    solution_.AskCleaning(id, opening.run.asks_cleaning);
  }
  if (solution_.Settle(patience)) return true;
  solution_.Undo();
  return false;
}

}  // namespace fabsched
