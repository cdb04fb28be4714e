#include "core/construct/draft/openings.h"

#include <algorithm>

#include "core/construct/draft/growing_batch.h"

namespace fabsched::drafting {
namespace {

// Looking at only so many machines, and batches on each, keeps a choice's time constant.
constexpr int kMachinesTried = 8;
constexpr int kBatchesPassed = 6;

// What a unit of a machine's time is worth, against ending the batch a unit sooner.
constexpr double kBusyPrice = 0.5;

// What a cleaning before the batch would save, in it and in those that follow.
double CleaningGain(const Machine& machine, const BatchLoad& load, int wear, double duration) {
  // In the long run, a cycle should end once a batch takes longer than the cycle's mean.
  const double in_the_long_run = wear * duration * load.rate / (1 + load.rate);
  constexpr double kBatchesThatGain = 2;
  return std::min(in_the_long_run, kBatchesThatGain * (duration - load.time * machine.time_factor));
}

class OpeningFinder {
 public:
  OpeningFinder(const Draft& draft, int stage, std::span<const int> jobs, const Window& window)
      : draft_(draft),
        instance_(draft.instance()),
        stage_(stage),
        jobs_(jobs),
        load_(LoadOf(instance_, stage, jobs)),
        window_(window) {}

  Opening Find(Reach reach) {
    const MachineSet machines = CommonMachines(instance_, stage_, jobs_);
    for (const int machine : FirstFreeMachines(draft_, stage_, machines, load_, kMachinesTried)) {
      const double ready = window_.ReadyFor(instance_.machines[stage_][machine], load_);
      Consider(ForecastAt(draft_, draft_.EndOf(stage_, machine), load_, ready));
      if (reach == Reach::kGaps) ConsiderGaps(machine, ready);
    }
    return best_;
  }

 private:
  void Consider(const Opening& opening, double end, double machine_time) {
    const double price = std::max(end, window_.needed) + machine_time;
    if (price < best_price_) {
      best_ = opening;
      best_price_ = price;
    }
  }

  void Consider(const Forecast& forecast) {
    const double busy = forecast.preparation.time + forecast.end - forecast.opening.start;
    Consider(forecast.opening, forecast.end, kBusyPrice * busy);
  }

  void ConsiderGaps(int machine, double ready) {
    const std::vector<int>& ids = draft_.sequence(stage_, machine);
    const auto first =
        std::ranges::partition_point(ids, [&](int id) { return draft_.booking(id).start < ready; });
    for (auto id = first; id != ids.end() && id - first < kBatchesPassed; ++id) {
      const Booking& next = draft_.booking(*id);
      const Opening opening = {stage_, machine, static_cast<int>(id - ids.begin())};
      if (instance_.rebatching && HasRoom(next)) Consider(draft_.Joining(*id), next.end(), 0);
      if (next.start - std::max(ready, draft_.StateBefore(opening).free) < load_.time) continue;
      const Forecast forecast = ForecastAt(draft_, opening, load_, ready);
      const Preparation preparation = PreparationAfter(instance_, forecast, load_, next);
      if (forecast.end + preparation.time <= next.start) Consider(forecast);
    }
  }

  bool HasRoom(const Booking& booking) const {
    if (booking.load.family != load_.family || booking.load.time < load_.time) return false;
    BatchLoad joined = booking.load;
    for (const int job : jobs_) joined.Include(instance_, stage_, job);
    return MayRun(instance_, stage_, booking.machine, jobs_, joined);
  }

  const Draft& draft_;
  const Instance& instance_;
  const int stage_;
  const std::span<const int> jobs_;
  const BatchLoad load_;
  const Window window_;
  Opening best_;
  double best_price_ = kNever;
};

}  // namespace

MachineList FirstFreeMachines(const Draft& draft, int stage, const MachineSet& machines,
                              const BatchLoad& load, int count) {
  MachineList found;
  const auto consider = [&](int machine) {
    if (MayRun(draft.instance(), stage, machine, {}, load)) found.push_back(machine);
  };
  // Where few of many machines qualify, walking those is quicker than passing over the others.
  const int size = machines.size();
  if (size * size < count * draft.instance().machine_count(stage)) {
    machines.ForEach(consider);
    auto* const last = found.begin() + std::min<int>(count, found.size());
    std::ranges::partial_sort(found, last, {}, [&](int machine) {
      return std::pair(draft.FreeTime(stage, machine), machine);
    });
    found.erase(last, found.end());
    return found;
  }
  for (const auto& [time, machine] : draft.by_free_time(stage)) {
    if (machines.Has(machine)) consider(machine);
    if (std::ssize(found) == count) break;
  }
  return found;
}

Forecast ForecastAt(const Draft& draft, Opening opening, const BatchLoad& load, double ready) {
  const Instance& instance = draft.instance();
  const StageData& rules = instance.stages[opening.stage];
  const Machine& machine = instance.machines[opening.stage][opening.machine];
  const MachineState state = draft.StateBefore(opening);
  Preparation preparation = Prepare(rules, state, load.family, /*asks_cleaning=*/false);
  double duration = Duration(machine, load, preparation.wear);
  if (rules.cleaning && preparation.wear > 1) {
    const double idle = std::max(0.0, ready - state.free - preparation.time);
    opening.cleans = CleaningGain(machine, load, preparation.wear, duration) >
                     std::max(0.0, rules.cleaning->time - idle);
  }
  if (opening.cleans) {
    preparation = Prepare(rules, state, load.family, /*asks_cleaning=*/true);
    duration = Duration(machine, load, preparation.wear);
  }
  opening.start =
      ClearOfDowntimes(instance, machine, std::max(ready, state.free + preparation.time),
                       preparation.time, duration);
  return {opening, preparation, opening.start + duration};
}

Preparation PreparationAfter(const Instance& instance, const Forecast& forecast,
                             const BatchLoad& load, const Booking& next) {
  return Prepare(instance.stages[next.stage],
                 {forecast.end, forecast.preparation.wear, load.family}, next.load.family,
                 next.asks_cleaning);
}

Opening BestOpening(const Draft& draft, int stage, std::span<const int> jobs, const Window& window,
                    Reach reach) {
  return OpeningFinder(draft, stage, jobs, window).Find(reach);
}

}  // namespace fabsched::drafting
