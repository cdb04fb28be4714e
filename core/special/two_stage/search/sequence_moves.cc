#include "core/special/two_stage/search/sequence_moves.h"

#include <algorithm>

namespace fabsched::special::two_stage {
namespace {

// The job's batch or, at stage 2, sometimes a started one, which has no free job to be found by.
int PickBatch(const WorkingPlan& plan, int stage, Proposal& proposal) {
  const PlainInstance& instance = plan.space().instance();
  if (stage == 1 && instance.started_count() > 0) {
    const int draw = proposal.dice.Below(static_cast<int>(instance.jobs.size()));
    if (draw >= std::ssize(instance.free_jobs)) return draw % instance.started_count();
  }
  return plan.packing().batch_of(proposal.job);
}

// With only started batches, there is nothing at stage 1.
int PickStage(const WorkingPlan& plan, Proposal& proposal) {
  if (plan.space().instance().free_jobs.empty()) return 1;
  return proposal.dice.Below(plan.timetable().stage_count());
}

bool IsStarted(const WorkingPlan& plan, int batch) {
  return batch < plan.space().instance().started_count();
}

// Whether a stage-2 machine's critical path enters it at this batch.
bool LeadsCriticalRun(const Timetable& timetable, int batch) {
  const Place place = timetable.place(1, batch);
  return timetable.totals(1, place.machine).critical_from == place.index;
}

// The least that it costs if whatever holds the batch's stage-2 place arrives at `arrival`.
double LatenessCost(const WorkingPlan& plan, int batch, double arrival) {
  const Timetable& timetable = plan.timetable();
  if (arrival <= timetable.ready(1, batch)) return 0;
  const Place place = timetable.place(1, batch);
  double end = arrival;
  for (const int later : timetable.sequence(1, place.machine).subspan(place.index)) {
    end += timetable.duration(1, later);
  }
  const double old_end = timetable.totals(1, place.machine).end;
  return std::max(0.0, end - old_end) *
         plan.energy_function().EndWeight(place.machine, old_end, plan.makespan());
}

// A guess from the change in durations, and from the batch that would now reach stage 2 too late.
bool MayPayToSwap(WorkingPlan& plan, int stage, int first, int second, float allowance) {
  const Timetable& timetable = plan.timetable();
  if (LeadsCriticalRun(timetable, first) || LeadsCriticalRun(timetable, second)) return true;
  const MarginalCosts& costs = plan.FreshCosts();
  const Lanes change = costs.Change(first, plan.packing().batch_lanes(second)) +
                       costs.Change(second, plan.packing().batch_lanes(first));
  const float price = change[stage] + (stage == 0 ? change[kReleaseLane] : 0.0F);
  if (price > allowance) return false;
  const double lateness = LatenessCost(plan, first, timetable.ready(1, second)) +
                          LatenessCost(plan, second, timetable.ready(1, first));
  constexpr double kLatenessTrust = 0.7;
  return !(price + kLatenessTrust * lateness / plan.space().time_unit() > allowance);
}

// How many batches of `other` take as nearly as long as `run` as can be.
int LengthToMatch(const Timetable& timetable, int stage, Run run, Run other) {
  double time = 0;
  for (const int batch : timetable.batches(stage, run)) time += timetable.duration(stage, batch);
  int length = 0;
  for (const int batch : timetable.batches(stage, other)) {
    if (timetable.duration(stage, batch) > 2 * time) break;
    time -= timetable.duration(stage, batch);
    ++length;
  }
  return length;
}

}  // namespace

bool SwapOperations(WorkingPlan& plan, Proposal proposal) {
  Timetable& timetable = plan.timetable();
  const int stage = PickStage(plan, proposal);
  const int batch = PickBatch(plan, stage, proposal);
  const int machine = proposal.dice.Below(timetable.machine_count(stage));
  const int index = timetable.IndexBeside(stage, batch, machine) + proposal.dice.Step();
  if (index < 0 || index >= timetable.length(stage, machine)) return false;
  const int other = timetable.sequence(stage, machine)[index];
  if (other == batch || !MayPayToSwap(plan, stage, batch, other, proposal.allowance)) return false;
  timetable.Swap(stage, batch, other);
  return plan.Settle(proposal.allowance);
}

bool MoveBatch(WorkingPlan& plan, Proposal proposal) {
  Timetable& timetable = plan.timetable();
  Dice& dice = proposal.dice;
  const int chosen_stage = PickStage(plan, proposal);
  const int batch = PickBatch(plan, chosen_stage, proposal);
  const bool every_stage = dice.Flip() && !IsStarted(plan, batch);
  const int step = dice.Step() * (dice.Below(6) == 0 ? 3 : 1);
  for (int stage = 0; stage < timetable.stage_count(); ++stage) {
    if (stage != chosen_stage && !every_stage) continue;
    const Place from = timetable.place(stage, batch);
    const int machine = dice.Flip() ? from.machine : dice.Below(timetable.machine_count(stage));
    const int last = timetable.length(stage, machine) - (machine == from.machine ? 1 : 0);
    timetable.Move(
        stage, batch,
        {machine, std::clamp(timetable.IndexBeside(stage, batch, machine) + step, 0, last)});
  }
  return !timetable.edits().empty() && plan.Settle(proposal.allowance);
}

bool SwapRuns(WorkingPlan& plan, Proposal proposal) {
  Timetable& timetable = plan.timetable();
  Dice& dice = proposal.dice;
  const int stage = PickStage(plan, proposal);
  if (timetable.machine_count(stage) == 1) return false;
  const int batch = PickBatch(plan, stage, proposal);
  const Place here = timetable.place(stage, batch);
  const int draw = dice.Below(timetable.machine_count(stage) - 1);
  const int machine = draw < here.machine ? draw : draw + 1;
  const int beside = timetable.IndexBeside(stage, batch, machine) + (dice.Flip() ? dice.Step() : 0);
  const Place there = {machine, std::clamp(beside, 0, timetable.length(stage, machine))};
  Run first = {here, timetable.length(stage, here.machine) - here.index};
  Run second = {there, timetable.length(stage, machine) - there.index};
  if (const int length = dice.Below(4); length > 0) {  // Otherwise they trade their whole tails.
    first.length = std::min(first.length, length);
    second.length = LengthToMatch(timetable, stage, first, second);
  }
  timetable.SwapRuns(stage, first, second);
  return plan.Settle(proposal.allowance);
}

bool SplitBatch(WorkingPlan& plan, Proposal proposal) {
  Timetable& timetable = plan.timetable();
  Packing& packing = plan.packing();
  const int job = proposal.job;
  const int home = packing.batch_of(job);
  if (packing.next(job) == job) return false;
  const int opened = packing.spare_batch();

  // A short batch pays most at either end, where one stage waits for the other.
  enum Where { kFirst, kLast, kAlsoLast, kNearby, kChoices };
  const int where = proposal.dice.Below(kChoices);
  timetable.Reprofile(home, plan.ProfileAfter({job, Part::kJob}, {job, Part::kNothing}));
  timetable.Define(opened, plan.space().instance().jobs[job]);
  for (int stage = 0; stage < timetable.stage_count(); ++stage) {
    const int machine = proposal.dice.Below(timetable.machine_count(stage));
    const int length = timetable.length(stage, machine);
    const int nearby = timetable.IndexBeside(stage, home, machine) + proposal.dice.Step();
    const int index = where == kFirst ? 0 : where == kNearby ? nearby : length;
    timetable.Insert(stage, opened, {machine, std::clamp(index, 0, length)});
  }
  if (!plan.Settle(proposal.allowance)) return false;
  packing.SplitOff(job);
  return true;
}

bool MergeBatches(WorkingPlan& plan, Proposal proposal) {
  Timetable& timetable = plan.timetable();
  Packing& packing = plan.packing();
  const int home = packing.batch_of(proposal.job);
  const int away = packing.batch_of(proposal.partner);
  const int load = packing.size({proposal.job, Part::kBatch});
  if (load > packing.room_beside(proposal.partner) || home == away) return false;

  Profile merged = timetable.profile(away);
  merged.Include(timetable.profile(home));
  timetable.Reprofile(away, merged);
  for (int stage = 0; stage < timetable.stage_count(); ++stage) timetable.Remove(stage, home);
  if (!plan.Settle(proposal.allowance)) return false;
  packing.Merge(home, away);
  return true;
}

}  // namespace fabsched::special::two_stage
