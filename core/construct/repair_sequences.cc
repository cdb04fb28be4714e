#include "core/construct/repair_sequences.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <queue>
#include <tuple>
#include <utility>
#include <vector>

#include "core/model/timing.h"

namespace fabsched {
namespace {

// The batches of the plan as one stage sees them.
struct StageView {
  int stage;
  std::vector<Profile> profiles;
  std::vector<double> ready;
  std::vector<double> targets;  // When each should start.
};

// Rebuilds one machine's sequence from left to right, with further batches merged in.
class SequenceMerger {
 public:
  SequenceMerger(const StageView& view, const Machine& machine, Sequence kept)
      : view_(view),
        kept_(std::move(kept)),
        work_from_(kept_.size() + 1),
        position_(machine.completed_batches),
        free_(machine.available_time) {
    for (int i = static_cast<int>(kept_.size()) - 1; i >= 0; --i) {
      work_from_[i] =
          work_from_[i + 1] + Duration(view.profiles[kept_[i]], view.stage, position_ + i + 1);
    }
  }

  // An estimate: it leaves out the waits and the added wear of the kept batches still to come.
  double end() const { return free_ + work_from_[next_]; }

  // Batches must come in order of their targets.
  void Insert(int batch) {
    while (next_ < kept_.size() && view_.targets[kept_[next_]] < view_.targets[batch]) {
      Append(kept_[next_++]);
    }
    Append(batch);
  }

  Sequence Finish() && {
    merged_.insert(merged_.end(), kept_.begin() + next_, kept_.end());
    return std::move(merged_);
  }

 private:
  void Append(int batch) {
    free_ = std::max(free_, view_.ready[batch]) +
            Duration(view_.profiles[batch], view_.stage, ++position_);
    merged_.push_back(batch);
  }

  const StageView& view_;
  Sequence kept_;
  std::vector<double> work_from_;  // The durations of the kept batches from each index on.
  Sequence merged_;
  int next_ = 0;  // The first kept batch that is not merged yet.
  int position_;
  double free_;
};

std::vector<int> UnplacedBatches(const Instance& instance, int stage, const Plan& plan) {
  std::vector<bool> placed(plan.batches.size());
  for (const Sequence& sequence : plan.sequences[stage]) {
    for (const int batch : sequence) placed[batch] = true;
  }
  std::vector<int> unplaced;
  for (int batch = stage == 0 ? instance.started_count() : 0; batch < std::ssize(placed); ++batch) {
    if (!placed[batch]) unplaced.push_back(batch);
  }
  return unplaced;
}

// A batch without a start borrows one, so that as many batches are ahead of it as wear faster.
std::vector<double> TargetStarts(const StageView& view,
                                 std::span<const std::optional<double>> starts) {
  std::vector<double> known_starts;
  std::vector<double> known_rates;
  for (size_t batch = 0; batch < starts.size(); ++batch) {
    if (!starts[batch]) continue;
    known_starts.push_back(starts[batch].value_or(0));
    known_rates.push_back(view.profiles[batch].rate);
  }
  std::ranges::sort(known_starts);
  // One that ranks last goes just behind them all.
  known_starts.push_back(known_starts.empty() ? 0 : std::nextafter(known_starts.back(), HUGE_VAL));
  std::ranges::sort(known_rates, std::greater());
  const auto borrowed_start = [&](double rate) {
    const auto rank =
        std::ranges::upper_bound(known_rates, rate, std::greater()) - known_rates.begin();
    return known_starts[rank];
  };

  std::vector<double> targets = view.ready;
  for (size_t batch = 0; batch < targets.size(); ++batch) {
    const std::optional<double> start = batch < starts.size() ? starts[batch] : std::nullopt;
    targets[batch] =
        std::max(targets[batch], start ? *start : borrowed_start(view.profiles[batch].rate));
  }
  return targets;
}

}  // namespace

void CompleteSequences(const Instance& instance, int stage,
                       std::span<const std::optional<double>> starts, Plan& plan) {
  std::vector<int> unplaced = UnplacedBatches(instance, stage, plan);
  if (unplaced.empty()) return;
  StageView view = {.stage = stage,
                    .profiles = ProfilesOf(instance, plan),
                    .ready = ReadyTimes(instance, plan, stage)};
  view.targets = TargetStarts(view, starts);
  std::ranges::sort(unplaced, {}, [&](int batch) {
    return std::tuple(view.targets[batch], -view.profiles[batch].rate, batch);
  });

  std::vector<SequenceMerger> mergers;
  using EndOfMachine = std::pair<double, int>;
  std::priority_queue<EndOfMachine, std::vector<EndOfMachine>, std::greater<>> by_end;
  for (int machine = 0; machine < instance.machine_count(stage); ++machine) {
    mergers.emplace_back(view, instance.machines[stage][machine],
                         std::move(plan.sequences[stage][machine]));
    by_end.emplace(mergers.back().end(), machine);
  }
  for (const int batch : unplaced) {
    const int machine = by_end.top().second;
    by_end.pop();
    mergers[machine].Insert(batch);
    by_end.emplace(mergers[machine].end(), machine);
  }
  for (int machine = 0; machine < instance.machine_count(stage); ++machine) {
    plan.sequences[stage][machine] = std::move(mergers[machine]).Finish();
  }
}

}  // namespace fabsched
