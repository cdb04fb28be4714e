#include "core/model/pin_order.h"

#include <utility>

namespace fabsched {
namespace {

constexpr int kNoPin = -1;

// Lets every job go as far along its route as it can, and every pin run once its jobs are there.
class PinOrderer {
 public:
  PinOrderer(const Instance& instance, const Plan& pins)
      : instance_(instance),
        pins_(pins),
        pin_of_(instance.steps.size(), kNoPin),
        blocked_(instance.stage_count),
        last_reached_(instance.jobs.size()) {
    for (int stage = 0; stage < instance.stage_count; ++stage) {
      MachineSet& open = open_.emplace_back(instance.machine_count(stage));
      for (int machine = 0; machine < instance.machine_count(stage); ++machine) open.Add(machine);
    }
    for (int pin = 0; pin < std::ssize(pins_); ++pin) {
      for (const int step : pins_[pin].steps) pin_of_[step] = pin;
      const bool is_behind = pin > 0 && pins_[pin].SharesMachineWith(pins_[pin - 1]);
      awaited_.push_back(static_cast<int>(pins_[pin].steps.size()) + static_cast<int>(is_behind));
      open_[pins_[pin].stage].Set(pins_[pin].machine, false);
    }
  }

  PinOrder Run() && {
    for (const Route& route : instance_.routes) Advance(route.first_step);
    // Serving a pin adds to the list.
    for (size_t next = 0; next < order_.size(); ++next) Serve(order_[next]);  // NOLINT
    return {std::move(order_), std::move(last_reached_)};
  }

 private:
  void Advance(int step) {
    int& reached = last_reached_[instance_.steps[step].job];
    for (reached = step; pin_of_[step] == kNoPin; reached = ++step) {
      const StepData& data = instance_.steps[step];
      if (data.is_last) return;
      MachineSet usable = data.machines;
      usable &= open_[data.stage];
      if (usable.size() == 0) {
        blocked_[data.stage].push_back(step);
        return;
      }
    }
    Arrive(pin_of_[step]);
  }

  void Arrive(int pin) {
    if (--awaited_[pin] == 0) order_.push_back(pin);
  }

  void Serve(int index) {
    const PlannedBatch& pin = pins_[index];
    if (index + 1 < std::ssize(pins_) && pins_[index + 1].SharesMachineWith(pin)) {
      Arrive(index + 1);
    } else {
      open_[pin.stage].Add(pin.machine);
      for (const int step : std::exchange(blocked_[pin.stage], {})) {
        if (instance_.steps[step].machines.Has(pin.machine)) {
          Advance(step);
        } else {
          blocked_[pin.stage].push_back(step);
        }
      }
    }
    for (const int step : pin.steps) {
      if (!instance_.steps[step].is_last) Advance(step + 1);
    }
  }

  const Instance& instance_;
  const Plan& pins_;
  std::vector<int> pin_of_;                // By step.
  std::vector<int> awaited_;               // By pin: its jobs, and the pin before it.
  std::vector<MachineSet> open_;           // By stage: those whose pins are all served.
  std::vector<std::vector<int>> blocked_;  // By stage: the steps that wait for such a machine.
  std::vector<int> last_reached_;
  std::vector<int> order_;
};

}  // namespace

PinOrder OrderPins(const Instance& instance, const Plan& pins) {
  return pins.empty() ? PinOrder() : PinOrderer(instance, pins).Run();
}

}  // namespace fabsched
