#include "core/search/moves/move.h"

namespace fabsched::general {
namespace {

using OpList = absl::InlinedVector<OpId, 8>;

// The operations in which the batch's jobs are at another stage, by start.
OpList OpsAt(const Arrangement& plan, OpId op, int stage) {
  OpList ops;
  for (const int job : plan[op].jobs) {
    const OpId other = plan.OpOf(stage, job);
    if (other != kNoOp && std::ranges::find(ops, other) == ops.end()) ops.push_back(other);
  }
  std::ranges::sort(ops, {}, [&](OpId id) { return std::pair(plan[id].times.start, id); });
  return ops;
}

// The batches' other steps trade places too, the latest with the latest.
void SwapOtherSteps(Arrangement& plan, OpId one, OpId other) {
  for (int stage = 0; stage < plan.instance().stage_count; ++stage) {
    if (stage == plan[one].stage) continue;
    OpList longer = OpsAt(plan, one, stage);
    OpList shorter = OpsAt(plan, other, stage);
    if (longer.size() < shorter.size()) longer.swap(shorter);
    OpId last = kNoOp;
    for (; !shorter.empty(); shorter.pop_back(), longer.pop_back()) {
      last = longer.back();
      if (last != shorter.back()) plan.SwapPlaces(last, shorter.back());
    }
    if (last == kNoOp) continue;
    for (const OpId op : longer) plan.PlaceAfter(op, plan[last].place.previous);
  }
}

}  // namespace

bool SwapBatches(Proposal& proposal) {
  Arrangement& plan = proposal.plan;
  const OpId op = proposal.op();
  const Op& data = plan[op];
  const OpId other = DrawPlace(proposal, data.stage, DrawMachine(proposal, proposal.step),
                               data.times.start + data.times.duration / 2);
  if (other == op || plan.IsHead(other) ||
      !proposal.instance().step(data.stage, plan[other].jobs[0]).machines.Has(data.place.machine)) {
    return false;
  }
  plan.SwapPlaces(op, other);
  if (proposal.instance().stage_count > 1 && proposal.dice().Flip())
    SwapOtherSteps(plan, op, other);
  return true;
}

}  // namespace fabsched::general
