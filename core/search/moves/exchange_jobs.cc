#include "core/search/moves/move.h"

namespace fabsched::general {
namespace {

// Two jobs that differ too much in size trade places all the same, with mates to even them out.
bool ExchangeWithMates(Proposal& proposal, int other, std::array<int64_t, 2> rooms) {
  constexpr int kMostMates = 2;
  Arrangement& plan = proposal.plan;
  const std::vector<JobData>& jobs = proposal.instance().jobs;
  const std::array<OpId, 2> ops = {proposal.op(), plan.OpOf(proposal.step.stage, other)};
  absl::InlinedVector<std::pair<int, OpId>, 2 + kMostMates> moves = {{proposal.step.job, ops[1]},
                                                                     {other, ops[0]}};
  Dice dice = proposal.dice();
  while (rooms[0] < 0 || rooms[1] < 0) {
    const int full = rooms[0] < 0 ? 0 : 1;
    const auto& mates = plan[ops[full]].jobs;
    const std::pair<int, OpId> move = {mates[dice.Below(std::ssize(mates))], ops[1 - full]};
    if (moves.size() == 2 + kMostMates || std::ranges::count(moves, move) > 0) return false;
    moves.push_back(move);
    rooms[full] += jobs[move.first].size;
    rooms[1 - full] -= jobs[move.first].size;
  }
  for (const auto& [job, to] : moves) plan.MoveJob(job, to);
  return true;
}

}  // namespace

bool ExchangeJobs(Proposal& proposal, int other) {
  const auto [stage, job] = proposal.step;
  const Instance& instance = proposal.instance();
  Arrangement& plan = proposal.plan;
  const Evaluator& evaluator = proposal.evaluator;
  const OpId from = proposal.op();
  const OpId to = plan.OpOf(stage, other);
  if (to == from || to == kNoOp || !plan.IsOpen(from) || !plan.IsOpen(to) ||
      !instance.step(stage, job).machines.Has(plan[to].place.machine)) {
    return false;
  }

  const int64_t room = evaluator.Room(to);
  if (instance.jobs[job].size <= room && proposal.dice().Below(3) != 0 &&
      evaluator.Suits(job, to)) {
    if (!evaluator.MayPay(job, to, Evaluator::kNoJob, proposal.energy, proposal.allowance)) {
      return false;
    }
    plan.MoveJob(job, to);
    if (instance.rebatching && proposal.dice().Flip()) {
      BringOtherSteps(proposal, proposal.step, plan[to].times.start);
    }
    return true;
  }

  if (!instance.step(stage, other).machines.Has(plan[from].place.machine)) return false;
  const int surplus = instance.jobs[job].size - instance.jobs[other].size;
  const std::array<int64_t, 2> rooms = {evaluator.Room(from) + surplus, room - surplus};
  if (rooms[0] < 0 || rooms[1] < 0) return ExchangeWithMates(proposal, other, rooms);
  if (!evaluator.MayPay(job, to, other, proposal.energy, proposal.allowance)) return false;
  plan.SwapJobs(stage, job, other);
  return true;
}

}  // namespace fabsched::general
