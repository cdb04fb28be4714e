#include "core/search/moves/move.h"

namespace fabsched::general {

bool DissolveBatch(Proposal& proposal) {
  constexpr int kHosts = 3;
  constexpr int kMostDraws = 5;
  Arrangement& plan = proposal.plan;
  const OpId op = proposal.op();
  if (!plan.IsOpen(op)) return false;

  struct Host {
    OpId op;
    int64_t room;
  };
  absl::InlinedVector<Host, kHosts> hosts;
  int64_t room = 0;
  for (int draw = 0; draw < kMostDraws && hosts.size() < kHosts; ++draw) {
    const OpId host = plan.OpOf(proposal.step.stage, NearJob(proposal));
    if (host == op || !plan.IsOpen(host) || std::ranges::count(hosts, host, &Host::op) > 0)
      continue;
    if (const int64_t own = proposal.evaluator.Room(host); own > 0) {
      hosts.push_back({host, own});
      room += own;
    }
  }
  if (room < plan[op].summary.load.size) return false;

  // A job prefers a batch that it does not keep waiting, and of those the earliest.
  std::ranges::sort(hosts, {}, [&](const Host& host) { return plan[host.op].times.start; });
  while (!plan[op].jobs.empty()) {
    const int job = plan[op].jobs.back();
    const int size = proposal.instance().jobs[job].size;
    const double arrival = proposal.evaluator.Arrival(proposal.step.stage, job);
    Host* chosen = nullptr;
    for (Host& host : hosts) {
      if (host.room < size || !proposal.evaluator.Suits(job, host.op)) continue;
      chosen = &host;
      if (arrival <= plan[host.op].times.start) break;
    }
    if (chosen == nullptr) {
      plan.Undo();
      return false;
    }
    chosen->room -= size;
    plan.MoveJob(job, chosen->op);
  }
  return true;
}

}  // namespace fabsched::general
