#include "core/search/general/moves/move.h"

namespace fabsched::general {

bool RefillBatches(Proposal& proposal) {
  const int stage = proposal.step.stage;
  const Instance& instance = proposal.instance();
  Arrangement& plan = proposal.plan;
  OpId early = proposal.op();
  OpId late = plan.OpOf(stage, NearJob(proposal));
  if (early == late || !plan.IsOpen(early) || !plan.IsOpen(late)) return false;

  // The first batch may go to another place, for which it is then refilled.
  double start = plan[early].times.start;
  double late_start = plan[late].times.start;
  const int64_t capacities[2] = {proposal.evaluator.Room(early) + plan[early].summary.load.size,
                                 proposal.evaluator.Room(late) + plan[late].summary.load.size};
  const int how = proposal.dice().Below(3);
  if (how > 0) {
    const OpId place = DrawPlace(proposal, stage, DrawMachine(proposal, proposal.step), start);
    if (place == early || place == late) return false;
    if (how == 1 || plan.IsHead(place)) {
      const bool is_later =
          plan[place].place.machine == plan[early].place.machine && plan[place].times.start > start;
      start = plan[place].times.end - (is_later ? plan[early].times.duration : 0);
      plan.PlaceAfter(early, place);
    } else {
      start = plan[plan[place].place.previous].times.end;
      plan.SwapPlaces(early, place);
    }
  } else {
    start = proposal.evaluator.Arrival(stage, proposal.step.job);
    start = std::max(start, plan[plan[early].place.previous].times.end);
  }
  int64_t room = capacities[0];
  if (late_start < start) {
    std::swap(early, late);
    std::swap(start, late_start);
    room = capacities[1];
  }

  absl::InlinedVector<std::pair<double, int>, 24> pool;
  const double duration = plan[early].times.duration;
  for (const OpId op : {early, late}) {
    for (const int job : plan[op].jobs) {
      const double wait = proposal.evaluator.Arrival(stage, job) - start;
      pool.emplace_back(
          wait > 0
              ? wait
              : proposal.evaluator.EnergyOfEnd(job, start + duration, proposal.energy) -
                    proposal.evaluator.EnergyOfEnd(job, late_start + duration, proposal.energy),
          job);
    }
  }
  std::ranges::sort(pool);
  int64_t left = plan[early].summary.load.size + plan[late].summary.load.size;
  const int64_t late_capacity = capacities[0] + capacities[1] - room;
  absl::InlinedVector<int, 24> leaving;
  bool is_first = true;
  for (const auto& [loss, job] : pool) {
    const int size = instance.jobs[job].size;
    const bool goes_early = size <= room && (loss <= 0 || left > late_capacity || is_first);
    is_first = false;
    if (goes_early) {
      room -= size;
      left -= size;
    }
    if (goes_early != (plan.OpOf(stage, job) == early)) leaving.push_back(job);
  }
  if (leaving.empty()) return how > 0;
  // A batch must not be left empty, and so be closed, before the jobs that are to join it have.
  const OpId ops[2] = {early, late};
  std::array<absl::InlinedVector<int, 24>, 2> from;
  for (const int job : leaving) from[plan.OpOf(stage, job) == late].push_back(job);
  for (; !from[0].empty() && !from[1].empty(); from[0].pop_back(), from[1].pop_back()) {
    plan.SwapJobs(stage, from[0].back(), from[1].back());
  }
  for (int side = 0; side < 2; ++side) {
    for (const int job : from[side]) plan.MoveJob(job, ops[1 - side]);
  }
  return true;
}

}  // namespace fabsched::general
