#include "core/search/general/moves/move.h"

namespace fabsched::general {

bool ExchangeJobs(Proposal& proposal, int other) {
  const auto [stage, job] = proposal.step;
  Arrangement& plan = proposal.plan;
  const Evaluator& evaluator = proposal.evaluator;
  const OpId from = proposal.op();
  const OpId to = plan.OpOf(stage, other);
  if (to == from || to == kNoOp || !plan.IsOpen(from) || !plan.IsOpen(to)) return false;

  const int size = proposal.instance().jobs[job].size;
  const int64_t room = evaluator.Room(to);
  if (size <= room && proposal.dice().Below(3) != 0 && evaluator.Suits(job, to)) {
    if (!evaluator.MayPay(job, to, Evaluator::kNoJob, proposal.energy, proposal.allowance)) {
      return false;
    }
    plan.MoveJob(job, to);
    if (proposal.instance().rebatching && proposal.dice().Flip()) {
      BringOtherSteps(proposal, proposal.step, plan[to].times.start);
    }
    return true;
  }
  const int surplus = size - proposal.instance().jobs[other].size;
  if (surplus > room || -surplus > evaluator.Room(from) ||
      !proposal.instance().step(stage, job).machines.Has(plan[to].place.machine) ||
      !proposal.instance().step(stage, other).machines.Has(plan[from].place.machine) ||
      !evaluator.MayPay(job, to, other, proposal.energy, proposal.allowance)) {
    return false;
  }
  plan.SwapJobs(stage, job, other);
  return true;
}

}  // namespace fabsched::general
