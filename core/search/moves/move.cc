#include "core/search/moves/move.h"

namespace fabsched::general {

int NearJob(Proposal& proposal) {
  static constexpr std::array<int, 8> kBatchesAway = {1, 1, 1, 2, 2, 2, 4, 12};
  const int size = static_cast<int>(proposal.plan[proposal.op()].jobs.size());
  const int reach = (size + 2) * kBatchesAway[proposal.dice().Below(kBatchesAway.size())];
  return proposal.neighbours.Near(proposal.step, reach, proposal.dice());
}

int TimelyJob(Proposal& proposal) {
  const auto [stage, job] = proposal.step;
  const int size = static_cast<int>(proposal.plan[proposal.op()].jobs.size());
  return proposal.neighbours.At(proposal.step, proposal.evaluator.Arrival(stage, job), size + 3,
                                proposal.dice());
}

int AnyJob(Proposal& proposal) {
  return proposal.neighbours.Near(proposal.step, kMaxJobs, proposal.dice());
}

int LikeJob(Proposal& proposal) {
  return proposal.partners.partner(proposal.step.job,
                                   proposal.dice().Below(PartnerTable::kRowLength));
}

int DrawMachine(Proposal& proposal, StepRef step) {
  const MachineSet& machines = proposal.instance().step(step.stage, step.job).machines;
  const int any = proposal.dice().Below(proposal.instance().machine_count(step.stage));
  if (machines.Has(any)) return any;
  int drawn = 0;
  int left = proposal.dice().Below(machines.size());
  machines.ForEach([&](int machine) {
    if (left-- == 0) drawn = machine;
  });
  return drawn;
}

OpId DrawPlace(Proposal& proposal, int stage, int machine, double time) {
  const Arrangement& plan = proposal.plan;
  OpId place = plan.LastBefore(stage, machine, time);
  int steps = proposal.dice().Step();
  for (; steps < 0 && !plan.IsHead(place); ++steps) place = plan[place].place.previous;
  for (; steps > 0 && !plan.IsHead(plan[place].place.next); --steps) place = plan[place].place.next;
  return place;
}

void BringOtherSteps(Proposal& proposal, StepRef step, double start) {
  const Instance& instance = proposal.instance();
  Arrangement& plan = proposal.plan;
  const auto bring = [&](OpId op, double time) {
    const int stage = plan[op].stage;
    const int machine =
        proposal.dice().Flip() ? plan[op].place.machine : DrawMachine(proposal, {stage, step.job});
    plan.PlaceAfter(op, plan.LastBefore(stage, machine, time));
  };
  double time = start;
  for (int later = step.stage, stage;
       (stage = instance.step(later, step.job).previous_stage) != kNoStage; later = stage) {
    const OpId op = plan.OpOf(stage, step.job);
    const Times times = plan[op].times;
    const double wait = time - times.end;
    if (wait >= instance.stages[later].transfer_time &&
        (wait <= instance.step(later, step.job).max_wait) && proposal.dice().Below(4) != 0) {
      break;
    }
    if ((plan[op].staleness & kMachine) != 0) break;
    time -=
        instance.stages[later].transfer_time + times.duration * (1.5 + proposal.dice().Below(2));
    bring(op, time);
  }
  time = start + plan[plan.OpOf(step.stage, step.job)].times.duration;
  for (int stage = step.stage; (stage = instance.step(stage, step.job).next_stage) != kNoStage;) {
    const OpId op = plan.OpOf(stage, step.job);
    time += instance.stages[stage].transfer_time;
    bring(op, time);
    time += plan[op].times.duration;
  }
}

}  // namespace fabsched::general
