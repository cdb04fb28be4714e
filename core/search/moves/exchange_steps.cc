#include <algorithm>
#include <array>
#include <utility>

#include "core/search/moves/move.h"

namespace fabsched {
namespace {

// Two steps that differ too much in size trade places all the same, with mates to even them out.
bool ExchangeWithMates(Proposal& proposal, int other, std::array<int64_t, 2> rooms) {
  constexpr int kMostMates = 2;
  Solution& solution = proposal.solution;
  const std::array<BatchId, 2> batches = {proposal.batch(), solution.BatchOf(other)};
  absl::InlinedVector<std::pair<int, BatchId>, 2 + kMostMates> moves = {{proposal.step, batches[1]},
                                                                        {other, batches[0]}};
  Dice dice = proposal.dice();
  while (rooms[0] < 0 || rooms[1] < 0) {
    const int full = rooms[0] < 0 ? 0 : 1;
    auto mate = solution.steps(batches[full]).begin();
    std::ranges::advance(mate, dice.Below(solution.links(batches[full]).step_count));
    const std::pair<int, BatchId> move = {*mate, batches[1 - full]};
    if (moves.size() == 2 + kMostMates || std::ranges::count(moves, move) > 0) return false;
    moves.push_back(move);
    rooms[full] += proposal.instance().steps[*mate].size;
    rooms[1 - full] -= proposal.instance().steps[*mate].size;
  }
  for (const auto& [step, to] : moves) {
    solution.MoveStep(step, to);
    proposal.Carry(step);
  }
  return true;
}

// Whether its batch might end sooner without the step.
bool SetsTimes(const Proposal& proposal, int step) {
  const Solution& solution = proposal.solution;
  const BatchId id = solution.BatchOf(step);
  const StepData& data = proposal.instance().steps[step];
  const BatchLoad& load = solution.summary(id).load;
  return solution.ReadyTime(step) >= solution.times(id).start ||
         solution.links(id).step_count == 1 ||
         solution.times(id).start > solution.summary(id).latest_start ||
         solution.times(id).start == load.short_from ||
         (proposal.terrain.has_varied_times &&
          (data.TimeOn(solution.links(id).machine) == load.time ||
           (load.rate > 0 && data.rate == load.rate)));
}

// The least that it adds to the price of the step's own job to run it in that batch.
double LeastRise(const Proposal& proposal, int step, BatchId to) {
  const Solution& solution = proposal.solution;
  const Instance& instance = proposal.instance();
  const Route& route = instance.routes[instance.steps[step].job];
  const double end =
      std::max(solution.times(to).end, solution.ReadyTime(step) + solution.run(to).duration);
  return proposal.patience.prices.Of(
      Terms::OfEnd(instance, route, end) -
      Terms::OfEnd(instance, route, solution.times(solution.BatchOf(step)).end));
}

// A quick test before any edit. If neither step sets its batch's times, no other job can gain.
bool MayPay(const Proposal& proposal, BatchId to, int coming) {
  if (proposal.terrain.has_routes || !proposal.instance().previous.empty()) return true;
  if (SetsTimes(proposal, proposal.step) || (coming != kNoStep && SetsTimes(proposal, coming)))
    return true;
  if (proposal.solution.times(to).start == proposal.solution.summary(to).load.short_from)
    return true;
  const double rise = LeastRise(proposal, proposal.step, to) +
                      (coming == kNoStep ? 0 : LeastRise(proposal, coming, proposal.batch()));
  return rise <= proposal.patience.allowance;
}

}  // namespace

bool ExchangeSteps(Proposal& proposal, int other) {
  Solution& solution = proposal.solution;
  const StepData& going = proposal.instance().steps[proposal.step];
  const StepData& coming = proposal.instance().steps[other];
  const BatchId from = proposal.batch();
  const BatchId to = solution.BatchOf(other);
  if (to == from || !going.machines.Has(solution.links(to).machine)) return false;
  const int64_t room = solution.Room(to);
  proposal.Carry(proposal.step);
  const BatchLoad& host = solution.summary(to).load;
  if (going.size <= room && proposal.dice().Below(3) != 0 && going.time <= host.max_time &&
      host.time <= going.max_time) {
    if (!MayPay(proposal, to, kNoStep)) return false;
    solution.MoveStep(proposal.step, to);
    return true;
  }
  if (!coming.machines.Has(solution.links(from).machine)) return false;
  const int surplus = going.size - coming.size;
  const std::array<int64_t, 2> rooms = {solution.Room(from) + surplus, room - surplus};
  if (rooms[0] < 0 || rooms[1] < 0) return ExchangeWithMates(proposal, other, rooms);
  if (!MayPay(proposal, to, other)) return false;
  solution.SwapSteps(proposal.step, other);
  proposal.Carry(other);
  return true;
}

}  // namespace fabsched
