#include <algorithm>
#include <vector>

#include "core/check/violations/order_checks.h"
#include "core/model/pin_order.h"

namespace fabsched {
namespace {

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
  const PinOrder order = OrderPins(instance, Plan(pins.begin(), pins.end()));
  std::vector<bool> is_served(pins.size());
  for (const int pin : order.served) is_served[pin] = true;
  std::vector<const QueuedBatch*> pin_of(instance.steps.size());
  for (const QueuedBatch& pin : pins) {
    for (const int step : pin.steps) pin_of[step] = &pin;
  }
  const auto reached = [&](int step) { return order.last_reached[instance.steps[step].job]; };
  for (size_t pin = 0; pin < pins.size(); ++pin) {
    // Only the first of a machine is at fault.
    const bool is_behind =
        pin > 0 && !is_served[pin - 1] && pins[pin].SharesMachineWith(pins[pin - 1]);
    if (is_served[pin] || is_behind) continue;
    const int stuck = reached(
        *std::ranges::find_if(pins[pin].steps, [&](int step) { return reached(step) < step; }));
    flagger.Flag(
        pins[pin].index, {}, "can never start, as pins wait on each other in a circle: it needs ",
        flagger.NameStep(stuck), " to pass stage ", instance.steps[stuck].stage + 1,
        pin_of[stuck] == nullptr
            ? ", where every machine that may run it has a pin that cannot start"
            : " in " + flagger.NumberBatch(pin_of[stuck]->index) + ", which cannot start either");
  }
}

}  // namespace fabsched
