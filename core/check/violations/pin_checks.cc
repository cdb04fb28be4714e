#include <algorithm>
#include <vector>

#include "core/check/violations/order_checks.h"

namespace fabsched {
namespace {

// Runs every pin that can run. A step that is not pinned needs a machine whose pins have all run.
class PinRehearsal {
 public:
  PinRehearsal(const Instance& instance, std::span<const QueuedBatch> pins)
      : instance_(instance),
        pins_(pins),
        pin_of_(instance.steps.size(), kNoPin),
        awaited_(pins.size()),
        blocked_jobs_(instance.stage_count) {
    for (int stage = 0; stage < instance.stage_count; ++stage) {
      MachineSet& machines = free_.emplace_back(instance.machine_count(stage));
      for (int machine = 0; machine < instance.machine_count(stage); ++machine)
        machines.Add(machine);
    }
    for (int pin = 0; pin < std::ssize(pins); ++pin) {
      free_[pins[pin].stage].Set(pins[pin].machine, false);
      awaited_[pin] = static_cast<int>(pins[pin].steps.size()) + (HasNext(pin - 1) ? 1 : 0);
      for (const int step : pins[pin].steps) pin_of_[step] = pin;
    }
    for (const Route& route : instance.routes) next_.push_back(route.first_step);
    for (int job = 0; job < instance.job_count(); ++job) moving_jobs_.push_back(job);
    while (!moving_jobs_.empty()) {
      const int job = moving_jobs_.back();
      moving_jobs_.pop_back();
      Advance(job);
    }
  }

  // Flags the first pin of each machine that could not run.
  void FlagStuckPins(const BatchFlagger& flagger) const {
    for (int pin = 0; pin < std::ssize(pins_); ++pin) {
      if (awaited_[pin] == 0 || (HasNext(pin - 1) && awaited_[pin - 1] > 0)) continue;
      const auto next_of = [&](int step) { return next_[instance_.steps[step].job]; };
      const int stuck = next_of(
          *std::ranges::find_if(pins_[pin].steps, [&](int step) { return next_of(step) < step; }));
      flagger.Flag(pins_[pin].index, {},
                   "can never start, as pins wait on each other in a circle: it needs ",
                   flagger.NameStep(stuck), " to pass stage ", instance_.steps[stuck].stage + 1,
                   pin_of_[stuck] == kNoPin
                       ? ", where every machine that may run it has a pin that cannot start"
                       : " in " + flagger.NumberBatch(pins_[pin_of_[stuck]].index) +
                             ", which cannot start either");
    }
  }

 private:
  static constexpr int kNoPin = -1;

  bool HasNext(int pin) const {
    return pin >= 0 && pin + 1 < std::ssize(pins_) && pins_[pin].SharesMachineWith(pins_[pin + 1]);
  }

  void Advance(int job) {
    for (int& step = next_[job]; step <= instance_.routes[job].last_step; ++step) {
      if (pin_of_[step] != kNoPin) {
        Release(pin_of_[step]);
        return;
      }
      const StepData& data = instance_.steps[step];
      MachineSet machines = data.machines;
      machines &= free_[data.stage];
      if (machines.size() > 0) continue;
      blocked_jobs_[data.stage].push_back(job);
      return;
    }
  }

  void Release(int pin) {
    for (; --awaited_[pin] == 0; ++pin) {
      for (const int step : pins_[pin].steps) {
        moving_jobs_.push_back(instance_.steps[step].job);
        ++next_[moving_jobs_.back()];
      }
      if (HasNext(pin)) continue;
      Free(pins_[pin].stage, pins_[pin].machine);
      return;
    }
  }

  void Free(int stage, int machine) {
    free_[stage].Add(machine);
    std::erase_if(blocked_jobs_[stage], [&](int job) {
      const bool may_move = instance_.steps[next_[job]].machines.Has(machine);
      if (may_move) moving_jobs_.push_back(job);
      return may_move;
    });
  }

  const Instance& instance_;
  std::span<const QueuedBatch> pins_;
  std::vector<int> pin_of_;   // By step.
  std::vector<int> awaited_;  // By pin: its steps, and the pin before it, that have yet to come.
  std::vector<int> next_;     // By job: the first step that has not run.
  std::vector<int> moving_jobs_;
  std::vector<std::vector<int>> blocked_jobs_;  // By stage.
  std::vector<MachineSet> free_;                // By stage.
};

StepList InOrder(StepList steps) {
  std::ranges::sort(steps);
  return steps;
}

}  // namespace

void CheckPinsAreKept(const Instance& instance, std::span<const QueuedBatch> queued,
                      const BatchFlagger& flagger, ViolationList& violations) {
  auto batch = queued.begin();
  for (const PlannedBatch& pin : instance.pins) {
    batch = std::partition_point(batch, queued.end(), [&](const PlannedBatch& other) {
      return std::pair(other.stage, other.machine) < std::pair(pin.stage, pin.machine);
    });
    const StepList steps = InOrder(pin.steps);
    const std::vector<std::string> ids = flagger.IdsOf(steps);
    if (batch == queued.end() || !batch->SharesMachineWith(pin)) {
      violations.Add(
          std::nullopt, ids,
          absl::StrCat(flagger.NameMachine(pin), " lacks its pinned batch of ", NameJobs(ids)));
      continue;
    }
    if (InOrder(batch->steps) != steps) {
      flagger.Flag(batch->index, ids, "is where ", flagger.NameMachine(pin),
                   " must run its pinned batch of ", NameJobs(ids), ", with exactly its steps");
    }
    ++batch;
  }
}

void CheckPinsCanRun(const Instance& instance, std::span<const QueuedBatch> pins,
                     const BatchFlagger& flagger) {
  PinRehearsal(instance, pins).FlagStuckPins(flagger);
}

}  // namespace fabsched
