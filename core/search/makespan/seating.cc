#include "core/search/makespan/seating.h"

#include <ranges>
#include <utility>

#include "core/model/timing.h"

namespace fabsched {
namespace {

void SwapLane(Sketch& first, Sketch& second, int lane) {
  const float kept = first[lane];
  first[lane] = second[lane];
  second[lane] = kept;
}

}  // namespace

Seating::Seating(RoughPlan& plan, const Plan& start)
    : plan_(plan),
      last_stage_(plan.space().instance().last_stage()),
      waiting_weights_(start.batches.size()) {
  const SearchSpace& space = plan.space();
  const Instance& instance = space.instance();
  for (const double ready : ReadyTimes(instance, start, last_stage_)) {
    arrivals_.push_back(space.ToSketchUnit(ready));
  }
  for (int stage = 0; stage <= last_stage_; ++stage) {
    StageSeats& seats = stages_[stage];
    const std::vector<double> starts = StartTimes(instance, start, stage);
    const double latest = std::ranges::max(starts);
    for (int machine = 0; machine < instance.machine_count(stage); ++machine) {
      for (const int batch : start.sequences[stage][machine]) {
        const int quarter =
            starts[batch] < latest ? static_cast<int>(starts[batch] / latest * 4) : 3;
        seats.turns.push_back({batch, machine, quarter});
      }
      seats.lines.push_back(
          {.available = space.ToSketchUnit(instance.machines[stage][machine].available_time)});
    }
    std::ranges::stable_sort(seats.turns, {}, [&](const Turn& turn) { return starts[turn.batch]; });
    seats.turn_of.resize(start.batches.size());
    for (int index = 0; index < std::ssize(seats.turns); ++index) {
      seats.turn_of[seats.turns[index].batch] = index;
      seats.lines[seats.turns[index].machine].turns.push_back(index);
    }
  }
}

void Seating::Swap(int stage, int first, int second) {
  StageSeats& seats = stages_[stage];
  std::swap(seats.turns[seats.turn_of[first]].batch, seats.turns[seats.turn_of[second]].batch);
  std::swap(seats.turn_of[first], seats.turn_of[second]);
  PlaceQuote& one = plan_.quotes().by_batch[first];
  PlaceQuote& other = plan_.quotes().by_batch[second];
  SwapLane(one.price, other.price, stage);
  SwapLane(one.log2_position, other.log2_position, stage);
  if (stage > 0) {
    plan_.Requote(first);
    plan_.Requote(second);
    return;
  }
  SwapLane(one.price, other.price, kReleaseLane);
  SwapLane(one.least, other.least, kReleaseLane);
  const float first_start = arrivals_[second] - other.spent[0];
  const float second_start = arrivals_[first] - one.spent[0];
  plan_.Requote(first);
  plan_.Requote(second);
  arrivals_[first] = first_start + one.spent[0];
  arrivals_[second] = second_start + other.spent[0];
}

// The quotes price the wait for a release exactly, so this stage needs no blur.
void Seating::RetimeFirstStage(Line& line) {
  float end = line.available;
  for (const int index : line.turns) {
    Turn& turn = stages_[0].turns[index];
    PlaceQuote& quote = plan_.quotes().by_batch[turn.batch];
    const float release = plan_.packing().batch_sketch(turn.batch)[kReleaseLane];
    quote.least[kReleaseLane] = end;
    turn.busy_share = end >= release ? 1 : 0;
    quote.spent[kReleaseLane] = std::max(end, release);
    arrivals_[turn.batch] = end = quote.spent[kReleaseLane] + quote.spent[0];
  }
  line.end = end;
}

void Seating::RetimeSecondStage(Line& line) {
  float end = line.available;
  for (const int index : line.turns) {
    Turn& turn = stages_[1].turns[index];
    turn.free = end;
    turn.busy_share = FirstsShare(end, arrivals_[turn.batch]);
    end = BlurredMax(end, arrivals_[turn.batch]) + plan_.quotes().by_batch[turn.batch].spent[1];
  }
  line.end = end;
}

float Seating::Retime(float blur) {
  blur_ = blur;
  per_blur_ = 1 / blur;
  for (Line& line : stages_[0].lines) RetimeFirstStage(line);
  for (Line& line : stages_[1].lines) RetimeSecondStage(line);

  float latest = 0;
  for (const Line& line : stages_[last_stage_].lines) {
    if (!line.turns.empty()) latest = std::max(latest, line.end);
  }
  float total = 0;
  for (const Line& line : stages_[last_stage_].lines) {
    if (!line.turns.empty()) total += std::exp((line.end - latest) * per_blur_);
  }
  return makespan_ = latest + blur * std::log(total);
}

// Follows the paths back from the line's end, where they weigh `weight`.
void Seating::RepriceLine(int stage, const Line& line, float weight, float blend) {
  const float even_price = plan_.per_machine()[stage] / kMaxKeptStages;
  for (const int index : std::views::reverse(line.turns)) {
    const Turn& turn = stages_[stage].turns[index];
    if (stage < last_stage_) weight += waiting_weights_[turn.batch];
    Sketch& price = plan_.quotes().by_batch[turn.batch].price;
    const float target = weight + kEvenPriceShare * (even_price - weight);
    price[stage] += blend * (target - price[stage]);
    if (stage == 0) price[kReleaseLane] = price[0];
    waiting_weights_[turn.batch] = weight * (1 - turn.busy_share);
    weight *= turn.busy_share;
  }
}

void Seating::Reprice(float blend) {
  constexpr float kLeastExponent = -30;  // Keeps clear of subnormal numbers, which are slow.
  for (const Line& line : stages_[last_stage_].lines) {
    const float exponent = std::max(kLeastExponent, (line.end - makespan_) * per_blur_);
    RepriceLine(last_stage_, line, std::exp(exponent), blend);
  }
  if (last_stage_ == 0) return;
  for (const Line& line : stages_[0].lines) RepriceLine(0, line, 0, blend);
}

Plan Seating::ToPlan() const {
  Plan plan = Plan::Blank(plan_.space().instance());
  for (auto batch = std::ssize(plan.batches); batch < std::ssize(arrivals_); ++batch) {
    plan.batches.push_back(plan_.packing().jobs(static_cast<int>(batch)));
  }
  for (int stage = 0; stage <= last_stage_; ++stage) {
    for (const Turn& turn : turns(stage)) plan.sequences[stage][turn.machine].push_back(turn.batch);
  }
  return plan;
}

}  // namespace fabsched
