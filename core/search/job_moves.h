// Moves that change what the batches hold and leave the sequences alone. Each is priced in a few
// nanoseconds, and only the few that pass are timed. They are inline for the annealer's loop.
//
// Like every move, each returns whether it changed the plan.
#pragma once

#include <array>

#include "core/search/proposal.h"
#include "core/search/working_plan.h"

namespace fabsched {

inline bool IsAffordable(const WorkingPlan& plan, int first, Sketch first_sketch, int second,
                         Sketch second_sketch, float allowance) {
  const PriceList& prices = plan.prices();
  // Put this way round, a price that has overflowed passes the move on to exact timing.
  return !(Sum(prices.Change(first, first_sketch) + prices.Change(second, second_sketch)) >
           allowance);
}

// The partner itself, who is like the job, or one of its batch, whose place the job might suit.
inline int PartnerOrMate(const Packing& packing, Proposal& proposal) {
  const JobList& mates = packing.jobs(packing.batch_of(proposal.partner));
  const int mate = mates[proposal.dice.Below(static_cast<int>(mates.size()))];
  return proposal.dice.Flip() ? mate : proposal.partner;
}

// Two jobs change batches.
inline bool SwapJobs(WorkingPlan& plan, Proposal proposal) {
  const SearchSpace& space = plan.space();
  const Packing& packing = plan.packing();
  const int job = proposal.job;
  const int other = PartnerOrMate(packing, proposal);
  const int home = packing.batch_of(job);
  const int away = packing.batch_of(other);
  const int excess = space.size(job) - space.size(other);
  plan.EnsurePrices();
  // One branch on all the tests is predictable; a branch on each would not be.
  const int passes =
      static_cast<int>(home != away) & static_cast<int>(excess <= packing.room(away)) &
      static_cast<int>(-excess <= packing.room(home)) &
      static_cast<int>(
          IsAffordable(plan, home, Max(packing.sketch_without(job), space.sketch(other)), away,
                       Max(packing.sketch_without(other), space.sketch(job)), proposal.allowance));
  return passes != 0 && plan.TryTrade({home, away, {&job, 1}, {&other, 1}}, proposal.allowance);
}

// A job joins its partner's batch, and leaves some behind.
inline bool RelocateJob(WorkingPlan& plan, Proposal proposal) {
  const Packing& packing = plan.packing();
  const int job = proposal.job;
  const int home = packing.batch_of(job);
  const int away = packing.batch_of(proposal.partner);
  if (plan.space().size(job) > packing.room(away)) return false;
  if (home == away || packing.job_count(home) == 1) return false;
  plan.EnsurePrices();
  return IsAffordable(plan, home, packing.sketch_without(job), away,
                      Max(packing.sketch(away), plan.space().sketch(job)), proposal.allowance) &&
         plan.TryTrade({home, away, {&job, 1}, {}}, proposal.allowance);
}

// Up to three jobs go each way: as many as it takes for both batches to fit.
bool TradeGroups(WorkingPlan& plan, Proposal proposal);

// Two batches change places at every stage.
inline bool SwapBatches(WorkingPlan& plan, Proposal proposal) {
  const Packing& packing = plan.packing();
  const Timetable& timetable = plan.timetable();
  const int home = packing.batch_of(proposal.job);
  const int machine = proposal.dice.Below(timetable.machine_count(0));
  const int index = timetable.place(0, home).index + proposal.dice.Step();
  const bool nearby =
      index >= 0 && index < timetable.length(0, machine) && proposal.dice.Below(4) > 0;
  const int away =
      nearby ? timetable.sequence(0, machine)[index] : packing.batch_of(proposal.partner);
  plan.EnsurePrices();
  return home != away &&
         IsAffordable(plan, home, packing.sketch(away), away, packing.sketch(home),
                      proposal.allowance) &&
         plan.TrySwapContents(home, away, proposal.allowance);
}

}  // namespace fabsched
