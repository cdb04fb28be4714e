// When a batch changes its time, the steps that suit it change too, and so those of the family's
// next batches. Moved one at a time, they would have to climb a high hill.
#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "core/search/moves/move.h"

namespace fabsched {
namespace {

// A batch to be filled, and about when it will start.
struct Slot {
  BatchId id;
  double start;
  int64_t capacity;
};
using Slots = absl::InlinedVector<Slot, 8>;

Slot SlotOf(const Solution& solution, BatchId id) {
  return {id, solution.times(id).start, solution.Room(id) + solution.summary(id).load.size};
}

// The step's batch, and then a few of its family from around that time.
Slots SlotsAround(Proposal& proposal, int step, bool needs_earlier) {
  constexpr int kMostSteps = 60;
  const Solution& solution = proposal.solution;
  const auto family = proposal.neighbours.FamilyOf(step);
  const int place = proposal.neighbours.PlaceInFamily(step);
  Slots slots = {SlotOf(solution, solution.BatchOf(step))};
  Dice dice = proposal.dice();
  const int earlier = needs_earlier || dice.Below(3) == 0 ? 1 : 0;
  const int later = 1 + dice.Below(4);
  for (const int direction : {-1, 1}) {
    const size_t count = slots.size() + (direction < 0 ? earlier : later);
    for (int index = place; index >= 0 && index < std::ssize(family) && slots.size() < count &&
                            std::abs(index - place) < kMostSteps;
         index += direction) {
      const BatchId id = solution.BatchOf(family[index].second);
      if (!solution.links(id).is_sealed && std::ranges::find(slots, id, &Slot::id) == slots.end()) {
        slots.push_back(SlotOf(solution, id));
      }
    }
  }
  return slots;
}

struct Candidate {
  double rank;  // Less by what it gains if it goes now.
  double arrival;
  int step;
};
using Pool = absl::InlinedVector<Candidate, 48>;

// Puts first the steps that have arrived, and of those the ones that would lose most by waiting for
// the next slot. It sorts only where the order can matter.
void Rank(const Proposal& proposal, const Slot& slot, double next_start, int64_t spare,
          Pool& pool) {
  const Instance& instance = proposal.instance();
  const auto unarrived = std::ranges::partition(
      pool, [&](const Candidate& candidate) { return candidate.arrival <= slot.start; });
  const std::span arrived(pool.begin(), unarrived.begin());
  int64_t room = slot.capacity;
  for (const Candidate& candidate : arrived) room -= instance.steps[candidate.step].size;
  if (room < 0) {
    const Solution& solution = proposal.solution;
    for (Candidate& candidate : arrived) {
      const Route& route = instance.routes[instance.steps[candidate.step].job];
      const double tail = solution.times(solution.BatchOf(route.last_step)).end -
                          solution.times(solution.BatchOf(candidate.step)).start;
      candidate.rank =
          proposal.patience.prices.Of(Terms::OfEnd(instance, route, slot.start + tail) -
                                      Terms::OfEnd(instance, route, next_start + tail));
    }
    std::ranges::sort(arrived, {}, &Candidate::rank);
  } else if (room > spare) {
    std::ranges::sort(unarrived, {}, &Candidate::arrival);
  }
}

// Deals the slots' steps out again, the earliest slot first. Returns whether all found a place.
bool Refill(Proposal& proposal, Slots slots) {
  constexpr int kEffortPerCandidate = 9;
  const std::vector<StepData>& steps = proposal.instance().steps;
  Solution& solution = proposal.solution;
  Pool pool;
  int64_t spare = 0;  // The room in the slots to come, less the steps left.
  for (const Slot& slot : slots) {
    spare += slot.capacity;
    for (const int step : solution.steps(slot.id)) {
      pool.push_back({0, proposal.Arrival(step), step});
      spare -= steps[step].size;
    }
  }
  if (spare < 0) return false;
  const BatchId changed = slots[0].id;
  if (slots[0].capacity == 0) slots.erase(slots.begin());
  std::ranges::sort(slots, {}, [](const Slot& slot) { return std::pair(slot.start, slot.id); });

  for (size_t index = 0; index < slots.size() && !pool.empty(); ++index) {
    const Slot& slot = slots[index];
    Rank(proposal, slot, slots[std::min(index + 1, slots.size() - 1)].start, spare, pool);
    solution.AddEffort(kEffortPerCandidate * std::ssize(pool));
    int64_t room = slot.capacity;
    size_t left = 0;
    for (const Candidate& candidate : pool) {
      const StepData& step = steps[candidate.step];
      // One that has not arrived is taken only if there would be no room for it later.
      if ((candidate.arrival > slot.start && room <= spare) || step.size > room ||
          !step.machines.Has(solution.links(slot.id).machine)) {
        pool[left++] = candidate;
        continue;
      }
      room -= step.size;
      if (solution.BatchOf(candidate.step) != slot.id || slot.id == changed)
        proposal.Carry(candidate.step);
      solution.MoveStep(candidate.step, slot.id);
    }
    pool.resize(left);
    spare -= room;
  }
  return pool.empty();
}

// Now and then a batch waits for a step that is about to arrive.
double StartAfter(Proposal& proposal, double free) {
  if (proposal.dice().Below(3) != 0) return free;
  const double arrival = proposal.Arrival(NearStep(proposal));
  return arrival < free + proposal.solution.run(proposal.batch()).duration / 2
             ? std::max(free, arrival)
             : free;
}

double PreparedTime(const Solution& solution, BatchId id) {
  return solution.times(solution.links(id).previous).end + solution.run(id).preparation;
}

}  // namespace

// Not for batches that keep their members through two stages.
bool RefillAroundNewBatch(Proposal& proposal) {
  Solution& solution = proposal.solution;
  const BatchId old = proposal.batch();
  const StepData& step = proposal.instance().steps[proposal.step];
  Slots slots = SlotsAround(proposal, proposal.step, true);
  const double arrival = proposal.Arrival(proposal.step);
  const double time = proposal.dice().Flip() ? arrival : solution.times(old).start;
  const BatchId place = DrawPlace(proposal, DrawMachine(proposal, proposal.step), time);
  const BatchId id = solution.Open(step.stage);
  solution.PlaceAfter(id, place);
  slots.insert(
      slots.begin(),
      {id, std::max(solution.times(place).end + solution.run(old).preparation, arrival),
       CapacityFor(proposal.instance(), step.stage, solution.links(id).machine, step.family)});
  return Refill(proposal, std::move(slots));
}

bool RefillWithoutBatch(Proposal& proposal) {
  Slots slots = SlotsAround(proposal, proposal.step, true);
  slots[0].capacity = 0;
  // The batch before may wait for the steps.
  if (slots.size() > 1 && proposal.dice().Flip())
    slots[1].start = std::max(slots[1].start, proposal.Arrival(proposal.step));
  return Refill(proposal, std::move(slots));
}

bool RefillRetimedBatch(Proposal& proposal) {
  const Solution& solution = proposal.solution;
  const BatchId id = proposal.batch();
  const double start = std::max(PreparedTime(solution, id), proposal.Arrival(NearStep(proposal)));
  const double shift = std::abs(start - solution.times(id).start);
  if (shift == 0 || shift > solution.run(id).duration) return false;
  Slots slots = SlotsAround(proposal, proposal.step, false);
  slots[0].start = start;
  return Refill(proposal, std::move(slots));
}

bool RefillMovedBatch(Proposal& proposal) {
  Solution& solution = proposal.solution;
  const BatchId id = proposal.batch();
  const BatchId head = DrawMachine(proposal, proposal.step);
  const BatchId place = DrawPlace(proposal, head, solution.times(id).start);
  if (place == id || place == solution.links(id).previous) return false;
  const bool is_later =
      head == solution.links(id).head && solution.times(place).start > solution.times(id).start;
  const BatchRun& run = solution.run(id);
  const double start = StartAfter(
      proposal, solution.times(place).end + (is_later ? -run.duration : run.preparation));
  Slots slots = SlotsAround(proposal, proposal.step, false);
  slots[0].start = start;
  solution.PlaceAfter(id, place);
  return Refill(proposal, std::move(slots));
}

bool RefillSwappedBatches(Proposal& proposal) {
  Solution& solution = proposal.solution;
  BatchId first = proposal.batch();
  const double middle = solution.times(first).start + solution.run(first).duration / 2;
  BatchId second = DrawPlace(proposal, DrawMachine(proposal, proposal.step), middle);
  if (solution.IsHead(second) ||
      solution.summary(first).load.family == solution.summary(second).load.family ||
      !proposal.instance().steps[solution.links(second).first_step].machines.Has(
          solution.links(first).machine)) {
    return false;
  }
  if (solution.times(second).start < solution.times(first).start) std::swap(first, second);
  const auto start_in_place_of = [&](BatchId id) {
    return proposal.dice().Flip() ? solution.times(id).start : PreparedTime(solution, id);
  };
  Slots delayed = SlotsAround(proposal, solution.links(first).first_step, false);
  Slots advanced = SlotsAround(proposal, solution.links(second).first_step, false);
  delayed[0].start = start_in_place_of(second);
  advanced[0].start = start_in_place_of(first);
  if (solution.links(first).head == solution.links(second).head) {
    delayed[0].start += solution.run(second).duration - solution.run(first).duration;
  }
  solution.SwapPlaces(first, second);
  return Refill(proposal, std::move(advanced)) && Refill(proposal, std::move(delayed));
}

}  // namespace fabsched
