#include "core/search/moves/move.h"

namespace fabsched::general {

bool SplitBatch(Proposal& proposal) {
  const auto [stage, job] = proposal.step;
  const Instance& instance = proposal.instance();
  Arrangement& plan = proposal.plan;
  const OpId from = proposal.op();
  if (plan[from].jobs.size() < 2 || !plan.IsOpen(from)) return false;

  const double arrival = proposal.evaluator.Arrival(stage, job);
  const int kind = proposal.dice().Below(4);
  const auto follows = [&](int mate) {
    switch (kind) {
      case 0:
        return proposal.evaluator.Arrival(stage, mate) >= arrival;
      case 1:
        return proposal.evaluator.Arrival(stage, mate) <= arrival;
      case 2:
        return instance.step(stage, mate).time <= instance.step(stage, job).time &&
               proposal.dice().Flip();
      default:
        return false;
    }
  };
  const OpId op = plan.Open(stage);
  plan.MoveJob(job, op);
  for (int index = static_cast<int>(plan[from].jobs.size()) - 1;
       index >= 0 && plan[from].jobs.size() > 1; --index) {
    if (follows(plan[from].jobs[index])) plan.MoveJob(plan[from].jobs[index], op);
  }

  double start = plan[from].times.start;
  const int when = proposal.dice().Below(8);
  if (when < 3) start = arrival;
  if (when == 3) start = plan[from].times.end + plan[from].times.duration;
  if (when == 4) start = kNever;
  const OpId place = DrawPlace(proposal, stage, DrawMachine(proposal, proposal.step), start);
  plan.PlaceAfter(op, place);
  if (const OpId twin = plan[op].twin; twin != kNoOp) {
    const int other = 1 - stage;
    const double lag = plan[plan[from].twin].times.start - plan[from].times.start;
    plan.PlaceAfter(twin, plan.LastBefore(other, DrawMachine(proposal, {other, job}),
                                          plan[place].times.end + lag));
  }
  return true;
}

}  // namespace fabsched::general
