#include <algorithm>

#include "core/search/moves/move.h"

namespace fabsched {

bool DissolveBatch(Proposal& proposal) {
  constexpr int kHosts = 3;
  constexpr int kMostDraws = 5;
  Solution& solution = proposal.solution;
  const BatchId id = proposal.batch();
  struct Host {
    BatchId id;
    int64_t room;
  };
  absl::InlinedVector<Host, kHosts> hosts;
  int64_t room = 0;
  for (int draw = 0; draw < kMostDraws && hosts.size() < kHosts; ++draw) {
    const BatchId host = solution.BatchOf(NearStep(proposal));
    if (host == id || std::ranges::count(hosts, host, &Host::id) > 0) continue;
    if (const int64_t own = solution.Room(host); own > 0) {
      hosts.push_back({host, own});
      room += own;
    }
  }
  if (room < solution.summary(id).load.size) return false;

  // A step prefers a batch that it does not keep waiting, and of those the earliest.
  std::ranges::sort(hosts, {}, [&](const Host& host) { return solution.times(host.id).start; });
  for (const int step : solution.steps(id).ToList()) {
    const StepData& data = proposal.instance().steps[step];
    Host* chosen = nullptr;
    for (Host& host : hosts) {
      const BatchLoad& load = solution.summary(host.id).load;
      if (host.room < data.size || !data.machines.Has(solution.links(host.id).machine) ||
          data.time > load.max_time || load.time > data.max_time) {
        continue;
      }
      chosen = &host;
      if (proposal.Arrival(step) <= solution.times(host.id).start) break;
    }
    if (chosen == nullptr) return false;
    chosen->room -= data.size;
    solution.MoveStep(step, chosen->id);
    proposal.Carry(step);
  }
  return true;
}

}  // namespace fabsched
