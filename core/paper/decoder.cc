#include "core/paper/decoder.h"

#include <algorithm>
#include <functional>

#include "core/special/plain_timing.h"

namespace fabsched::paper {
namespace {

constexpr int64_t kEffortPerBatchedJob = 40;
constexpr int64_t kEffortPerDispatchedBatch = 20;  // And 1 for each machine considered.

}  // namespace

std::vector<std::span<const int>> CutIntoRuns(std::span<const int> order,
                                              const Separators& separators) {
  std::vector<std::span<const int>> runs;
  runs.reserve(separators.size() + 1);
  int first_place = 0;
  for (const int separator : separators) {
    runs.push_back(order.first(separator - first_place));
    order = order.subspan(runs.back().size());
    first_place = separator + 1;
  }
  runs.push_back(order);
  return runs;
}

Decoder::Decoder(const PlainInstance& instance, std::span<const int> order,
                 const Separators& separators)
    : instance_(instance),
      runs_(CutIntoRuns(order, separators)),
      plan_(BlankPlan(instance)),
      second_stage_(instance.machines[1]) {}

int64_t Decoder::Step() { return machine_ < std::ssize(runs_) ? FormBatch() : DispatchBatch(); }

int64_t Decoder::FormBatch() {
  if (!batcher_) batcher_.emplace(instance_, runs_[machine_]);
  if (batcher_->done()) {
    CloseMachine();
    return kEffortPerBatchedJob;
  }
  Sequence& sequence = plan_.sequences[0][machine_];
  sequence.push_back(static_cast<int>(plan_.batches.size()));
  const int position =
      instance_.machines[0][machine_].completed_batches + static_cast<int>(sequence.size());
  plan_.batches.push_back(batcher_->Next(position));
  return kEffortPerBatchedJob * std::ssize(plan_.batches.back());
}

void Decoder::CloseMachine() {
  batcher_.reset();
  SwapDominatedNeighbours(instance_,
                          std::span(plan_.batches).last(plan_.sequences[0][machine_].size()));
  if (++machine_ == std::ssize(runs_) && instance_.stage_count == 2) QueueForSecondStage();
}

void Decoder::QueueForSecondStage() {
  arrivals_.reserve(plan_.batches.size());
  for (const double arrival : ReadyTimes(instance_, plan_, 1)) {
    arrivals_.emplace_back(arrival, arrivals_.size());
  }
  std::ranges::sort(arrivals_, std::greater());
}

int64_t Decoder::DispatchBatch() {
  const auto [arrival, batch] = arrivals_.back();
  arrivals_.pop_back();
  const int machine = second_stage_.Book(ProfileOf(instance_, plan_.batches[batch]), arrival);
  plan_.sequences[1][machine].push_back(batch);
  return kEffortPerDispatchedBatch + second_stage_.visits();
}

LinePlan Decode(const PlainInstance& instance, std::span<const int> order,
                const Separators& separators) {
  Decoder decoder(instance, order, separators);
  while (!decoder.done()) decoder.Step();
  return std::move(decoder).TakePlan();
}

}  // namespace fabsched::paper
