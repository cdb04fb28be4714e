// The Evaluator's quick tests, which spare it the timing of most moves.
#include <algorithm>

#include "core/search/evaluator.h"

namespace fabsched::general {

// A guess that saves timing most moves of jobs: if the batches' added load alone is over the
// allowance, the ends will seldom make up for it.
bool Evaluator::IsTooHeavy(const Energy& energy, double allowance) const {
  if (energy.load == 0 || !instance_.CostsOnlyMakespan() || terms_.overrun > 0 ||
      !arrangement_.placements_.empty())
    return false;
  double load = 0;
  for (int stage = 0; stage < instance_.stage_count; ++stage) {
    for (const OpId id : arrangement_.stale_[stage]) {
      const Op& op = arrangement_[id];
      const Machine& machine = instance_.machines[stage][op.place.machine];
      load += load_share_[stage] *
              (Duration(machine, op.summary.load, op.times.wear) - op.times.duration);
    }
  }
  return 1.3 * energy.load * load > allowance;
}

bool Evaluator::Suits(int job, OpId op) const {
  const Op& data = arrangement_[op];
  const GridStep& step = instance_.step(data.stage, job);
  return step.family == data.summary.load.family && step.machines.Has(data.place.machine) &&
         step.time <= data.summary.load.max_time && data.summary.load.time <= step.max_time;
}

int64_t Evaluator::Room(OpId op) const {
  const auto room = [&](const Op& data) {
    return CapacityFor(instance_, data.stage, data.place.machine, data.summary.load.family) -
           data.summary.load.size;
  };
  const Op& data = arrangement_[op];
  return data.twin == kNoOp ? room(data) : std::min(room(data), room(arrangement_[data.twin]));
}

// Whether the batch might end sooner without the job.
bool Evaluator::SetsTimes(const Op& op, int job) const {
  return Arrival(op.stage, job) >= op.times.start ||
         (has_varied_times_ && (instance_.step(op.stage, job).time == op.summary.load.time ||
                                instance_.jobs[job].rate == op.summary.load.rate)) ||
         op.jobs.size() == 1;
}

// The least that the job's own end adds to the energy, if it is in this batch.
double Evaluator::EnergyOfJoining(int job, const Op& to, const Energy& energy) const {
  return EnergyOfEnd(job, std::max(to.times.end, Arrival(to.stage, job) + to.times.duration),
                     energy);
}

// If neither job sets its batch's times, no other job can gain.
bool Evaluator::MayPay(int going, OpId to, int coming, const Energy& energy,
                       double allowance) const {
  if (instance_.stage_count > 1 || !moved_stages_.empty() || terms_.overrun > 0) return true;
  const Op& there = arrangement_[to];
  const Op& here = arrangement_[arrangement_.OpOf(there.stage, going)];
  if (SetsTimes(here, going) || (coming != kNoJob && SetsTimes(there, coming))) return true;
  double rise = EnergyOfJoining(going, there, energy) - EnergyOfJoining(going, here, energy);
  if (coming != kNoJob) {
    rise += EnergyOfJoining(coming, here, energy) - EnergyOfJoining(coming, there, energy);
  }
  return rise <= allowance;
}

}  // namespace fabsched::general
