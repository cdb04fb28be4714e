#include <algorithm>
#include <string>
#include <vector>

#include "core/check/violations/order_checks.h"
#include "core/model/precedence.h"

namespace fabsched {
namespace {

// What a batch that cannot be timed waits for: another such batch, for the sake of one of its own
// steps or, with kNoStep, on its machine.
struct Wait {
  int batch;
  int step;
};

std::vector<Wait> ListWaits(const Instance& instance, const Plan& plan,
                            const Precedence& precedence, const std::vector<bool>& is_timed) {
  std::vector<Wait> waits;
  for (int batch = 0; batch < std::ssize(plan); ++batch) {
    Wait& wait = waits.emplace_back(Wait{batch - 1, kNoStep});
    for (const int step : plan[batch].steps) {
      if (instance.steps[step].is_first || is_timed[precedence.BatchOf(step - 1)]) continue;
      wait = {precedence.BatchOf(step - 1), step};
    }
  }
  return waits;
}

// `first` is on the circle.
void FlagCircle(int first, std::span<const Wait> waits, std::span<const QueuedBatch> queued,
                const BatchFlagger& flagger) {
  constexpr size_t kMostToldSteps = 3;
  while (waits[first].step == kNoStep) first = waits[first].batch;
  std::string story;
  StepList steps;
  int batch = first;
  do {
    steps.push_back(waits[batch].step);
    std::string link = absl::StrCat("needs ", flagger.NameStep(steps.back() - 1), " from ",
                                    flagger.NumberBatch(queued[waits[batch].batch].index));
    const int awaited = batch = waits[batch].batch;
    while (waits[batch].step == kNoStep) batch = waits[batch].batch;
    if (batch != awaited) {
      absl::StrAppend(&link, ", which runs after ", flagger.NumberBatch(queued[batch].index),
                      " on ", flagger.NameMachine(queued[batch]));
    }
    if (steps.size() <= kMostToldSteps)
      absl::StrAppend(&story, story.empty() ? "it " : ", which ", link);
  } while (batch != first);
  std::ranges::sort(steps);
  flagger.FlagSteps(queued[first].index, steps, "waits for itself in a circle: ", story,
                    steps.size() > kMostToldSteps ? ", and so on" : "",
                    "; change their positions, or split one of them");
}

}  // namespace

void CheckCircles(const Instance& instance, const Plan& plan, std::span<const QueuedBatch> queued,
                  const BatchFlagger& flagger) {
  const Precedence precedence(instance, plan);
  if (precedence.order().size() == plan.size()) return;
  std::vector<bool> is_timed(plan.size());
  for (const int batch : precedence.order()) is_timed[batch] = true;
  const std::vector<Wait> waits = ListWaits(instance, plan, precedence, is_timed);
  std::vector<int> reached_from(plan.size(), -1);
  for (int first = 0; first < std::ssize(plan); ++first) {
    if (is_timed[first]) continue;
    int batch = first;
    for (; reached_from[batch] < 0; batch = waits[batch].batch) reached_from[batch] = first;
    if (reached_from[batch] == first) FlagCircle(batch, waits, queued, flagger);
  }
}

}  // namespace fabsched
