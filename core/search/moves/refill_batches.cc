// When a batch changes its time, the jobs that suit it change too, and so those of the family's
// next batches. Moved one at a time, they would have to climb a high hill.
#include "core/search/moves/move.h"

namespace fabsched::general {
namespace {

// A batch to be filled, and about when it will start.
struct Slot {
  OpId op;
  double start;
  int64_t capacity;
};

using Slots = absl::InlinedVector<Slot, 8>;

Slot SlotOf(const Proposal& proposal, OpId op) {
  const Op& data = proposal.plan[op];
  return {op, data.times.start, proposal.evaluator.Room(op) + data.summary.load.size};
}

// The step's batch, and then a few of its family from around that time.
Slots SlotsAround(Proposal& proposal, StepRef step, bool needs_earlier) {
  constexpr int kMostJobs = 60;
  const Arrangement& plan = proposal.plan;
  const auto [family, place] = proposal.neighbours.FamilyOf(step);
  Slots slots = {SlotOf(proposal, plan.OpOf(step.stage, step.job))};
  Dice dice = proposal.dice();
  const int earlier = needs_earlier || dice.Below(3) == 0 ? 1 : 0;
  const int later = 1 + dice.Below(4);
  for (const int direction : {-1, 1}) {
    const size_t count = slots.size() + (direction < 0 ? earlier : later);
    for (int index = place; index >= 0 && index < std::ssize(family) && slots.size() < count &&
                            std::abs(index - place) < kMostJobs;
         index += direction) {
      const OpId op = plan.OpOf(step.stage, family[index].job);
      if (plan.IsOpen(op) && std::ranges::find(slots, op, &Slot::op) == slots.end()) {
        slots.push_back(SlotOf(proposal, op));
      }
    }
  }
  return slots;
}

struct Candidate {
  double rank;  // Less by what it gains if it goes now.
  double arrival;
  int job;
};

using Pool = absl::InlinedVector<Candidate, 48>;

// Puts first the jobs that have arrived, and of those the ones that would lose most by waiting for
// the next slot. It sorts only where the order can matter.
void Rank(const Proposal& proposal, const Slot& slot, double end, double next_end, int64_t spare,
          Pool& pool) {
  const auto unarrived = std::ranges::partition(
      pool, [&](const Candidate& candidate) { return candidate.arrival <= slot.start; });
  const std::span arrived(pool.begin(), unarrived.begin());
  int64_t room = slot.capacity;
  for (const Candidate& candidate : arrived) room -= proposal.instance().jobs[candidate.job].size;
  if (room < 0) {
    for (Candidate& candidate : arrived) {
      candidate.rank = proposal.evaluator.EnergyOfEnd(candidate.job, end, proposal.energy) -
                       proposal.evaluator.EnergyOfEnd(candidate.job, next_end, proposal.energy);
    }
    std::ranges::sort(arrived, {}, &Candidate::rank);
  } else if (room > spare) {
    std::ranges::sort(unarrived, {}, &Candidate::arrival);
  }
}

// Deals the slots' jobs out again, the earliest slot first. Returns whether all found a place.
bool Refill(Proposal& proposal, Slots slots) {
  constexpr int kEffortPerCandidate = 9;
  const Instance& instance = proposal.instance();
  Arrangement& plan = proposal.plan;
  const int stage = proposal.step.stage;
  Pool pool;
  int64_t spare = 0;  // The room in the slots to come, less the jobs left.
  double duration = 0;
  for (const Slot& slot : slots) {
    spare += slot.capacity;
    duration = std::max(duration, plan[slot.op].times.duration);
    for (const int job : plan[slot.op].jobs) {
      pool.push_back({0, proposal.evaluator.Arrival(stage, job), job});
      spare -= instance.jobs[job].size;
    }
  }
  if (spare < 0) return false;
  if (slots[0].capacity == 0) slots.erase(slots.begin());
  std::ranges::sort(slots, {}, [](const Slot& slot) { return std::pair(slot.start, slot.op); });

  for (size_t index = 0; index < slots.size() && !pool.empty(); ++index) {
    const Slot& slot = slots[index];
    const double next_start = slots[std::min(index + 1, slots.size() - 1)].start;
    Rank(proposal, slot, slot.start + duration, next_start + duration, spare, pool);
    proposal.evaluator.AddEffort(kEffortPerCandidate * std::ssize(pool));
    int64_t room = slot.capacity;
    size_t left = 0;
    for (const Candidate& candidate : pool) {
      const int job = candidate.job;
      // One that has not arrived is taken only if there would be no room for it later.
      if ((candidate.arrival > slot.start && room <= spare) || instance.jobs[job].size > room ||
          !instance.step(stage, job).machines.Has(plan[slot.op].place.machine)) {
        pool[left++] = candidate;
        continue;
      }
      room -= instance.jobs[job].size;
      if (plan.OpOf(stage, job) != slot.op) plan.MoveJob(job, slot.op);
    }
    pool.resize(left);
    spare -= room;
  }
  return pool.empty();
}

bool KeepIf(bool is_whole, Arrangement& plan) {
  if (!is_whole) plan.Undo();
  return is_whole;
}

// Now and then a batch waits for a job that is about to arrive.
double StartAfter(Proposal& proposal, double free) {
  if (proposal.dice().Below(3) != 0) return free;
  const int job = NearJob(proposal);
  const double arrival = proposal.evaluator.Arrival(proposal.step.stage, job);
  return arrival < free + proposal.plan[proposal.op()].times.duration / 2 ? std::max(free, arrival)
                                                                          : free;
}

}  // namespace

// Not for batches that keep their members through two stages.
bool RefillAroundNewBatch(Proposal& proposal) {
  Arrangement& plan = proposal.plan;
  const OpId old = proposal.op();
  const auto [stage, job] = proposal.step;
  Slots slots = SlotsAround(proposal, proposal.step, true);
  const double arrival = proposal.evaluator.Arrival(stage, job);
  const double time = proposal.dice().Flip() ? arrival : plan[old].times.start;
  const int machine = DrawMachine(proposal, proposal.step);
  const OpId place = DrawPlace(proposal, stage, machine, time);
  const OpId op = plan.Open(stage);
  plan.PlaceAfter(op, place);
  slots.push_back(
      {op, std::max(plan[place].times.end + plan[old].times.preparation, arrival),
       CapacityFor(proposal.instance(), stage, machine, plan[old].summary.load.family)});
  return KeepIf(Refill(proposal, std::move(slots)), plan);
}

bool RefillWithoutBatch(Proposal& proposal) {
  if (!proposal.plan.IsOpen(proposal.op())) return false;
  Slots slots = SlotsAround(proposal, proposal.step, true);
  slots[0].capacity = 0;
  // The batch before may wait for the jobs.
  if (slots.size() > 1 && proposal.dice().Flip()) {
    slots[1].start = std::max(slots[1].start,
                              proposal.evaluator.Arrival(proposal.step.stage, proposal.step.job));
  }
  return KeepIf(Refill(proposal, std::move(slots)), proposal.plan);
}

bool RefillRetimedBatch(Proposal& proposal) {
  const Arrangement& plan = proposal.plan;
  const Op& op = plan[proposal.op()];
  if (!plan.IsOpen(proposal.op())) return false;
  const double start = std::max(plan[op.place.previous].times.end + op.times.preparation,
                                proposal.evaluator.Arrival(op.stage, NearJob(proposal)));
  if (start == op.times.start || std::abs(start - op.times.start) > op.times.duration) return false;
  Slots slots = SlotsAround(proposal, proposal.step, false);
  slots[0].start = start;
  return KeepIf(Refill(proposal, std::move(slots)), proposal.plan);
}

bool RefillMovedBatch(Proposal& proposal) {
  Arrangement& plan = proposal.plan;
  const OpId id = proposal.op();
  const Op& op = plan[id];
  const int machine = DrawMachine(proposal, proposal.step);
  const OpId place = DrawPlace(proposal, op.stage, machine, op.times.start);
  if (!plan.IsOpen(id) || place == id || place == op.place.previous) return false;
  const bool is_later = machine == op.place.machine && plan[place].times.start > op.times.start;
  const double start = StartAfter(
      proposal, plan[place].times.end + (is_later ? -op.times.duration : op.times.preparation));
  Slots slots = SlotsAround(proposal, proposal.step, false);
  slots[0].start = start;
  plan.PlaceAfter(id, place);
  return KeepIf(Refill(proposal, std::move(slots)), plan);
}

bool RefillSwappedBatches(Proposal& proposal) {
  Arrangement& plan = proposal.plan;
  const int stage = proposal.step.stage;
  OpId first = proposal.op();
  OpId second = DrawPlace(proposal, stage, DrawMachine(proposal, proposal.step),
                          plan[first].times.start + plan[first].times.duration / 2);
  if (plan.IsHead(second) || !plan.IsOpen(first) || !plan.IsOpen(second) ||
      plan[first].summary.load.family == plan[second].summary.load.family ||
      !proposal.instance()
           .step(stage, plan[second].jobs[0])
           .machines.Has(plan[first].place.machine)) {
    return false;
  }
  if (plan[second].times.start < plan[first].times.start) std::swap(first, second);
  const auto start_in_place_of = [&](OpId op) {
    return proposal.dice().Flip()
               ? plan[op].times.start
               : plan[plan[op].place.previous].times.end + plan[op].times.preparation;
  };
  Slots delayed = SlotsAround(proposal, {stage, plan[first].jobs[0]}, false);
  Slots advanced = SlotsAround(proposal, {stage, plan[second].jobs[0]}, false);
  delayed[0].start = start_in_place_of(second);
  advanced[0].start = start_in_place_of(first);
  if (plan[first].place.machine == plan[second].place.machine) {
    delayed[0].start += plan[second].times.duration - plan[first].times.duration;
  }
  plan.SwapPlaces(first, second);
  return KeepIf(Refill(proposal, std::move(advanced)) && Refill(proposal, std::move(delayed)),
                plan);
}

}  // namespace fabsched::general
