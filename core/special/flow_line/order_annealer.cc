#include "core/special/flow_line/order_annealer.h"

#include <algorithm>
#include <cmath>

#include "core/search/dice.h"

namespace fabsched::special::flow_line {
namespace {

constexpr int64_t kRoundEffort = 50'000;

constexpr double kAcrossShare = 0.15;
constexpr double kModelShare = 0.03;

// The moves of a step begin within this many positions, so that they share what comes before.
constexpr int kSpread = 4;

// A move that is near goes at most this far. A third of them are, and a third are swaps.
constexpr int kNear = 12;

// Moves the job at `from` to `to`, and shifts those between.
void Insert(Dispatcher& half, int lane, int from, int to) {
  const int way = from < to ? 1 : -1;
  for (int at = from; at != to; at += way) half.Place(lane, at, half.job(at + way));
  half.Place(lane, to, half.job(from));
}

}  // namespace

OrderAnnealer::OrderAnnealer(const TwoWayLine& lines, const JobOrder& start,
                             Temperatures temperatures, uint64_t seed)
    : Anneal(temperatures),
      lines_(lines),
      random_(seed),
      order_(lines, start),
      makespan_(order_.RunTrial().front()),
      best_(start),
      best_makespan_(makespan_) {
  for (const TickLine::Stage& stage : lines.forward.stages) {
    step_effort_ += (lines.line.job_count() + 40) * (std::ssize(stage.machines) + 3) / 2;
  }
}

std::unique_ptr<Anneal> OrderAnnealer::Fork(uint64_t seed) const {
  auto fork = std::make_unique<OrderAnnealer>(*this);
  fork->random_ = Random(seed);
  return fork;
}

int64_t OrderAnnealer::RunRound() {
  const double temperature = Temperature() * lines_.line.mean_time;
  int64_t effort = 0;
  for (; effort < kRoundEffort && TakeMoves(kLanes) > 0; effort += step_effort_) {
    const bool has_back = order_.back().size() > 0;
    Dispatcher& half = has_back && random_.Chance(0.5) ? order_.back() : order_.front();
    const bool by_model = model() != nullptr && random_.Chance(kModelShare);
    if (by_model) {
      ProposeFromModel(half);
    } else if (half.size() < 2 || (has_back && random_.Chance(kAcrossShare))) {
      ProposeAcross();
    } else {
      ProposeWithin(half);
    }
    const std::array<double, kLanes> makespans = order_.RunTrial();
    const auto* const least = std::ranges::min_element(makespans);
    if (*least > makespan_ - temperature * std::log1p(-random_.Unit())) continue;
    order_.Accept(static_cast<int>(least - makespans.begin()));
    makespan_ = *least;
    if (makespan_ < best_makespan_) {
      best_makespan_ = makespan_;
      best_ = order_.order();
      CreditBest(by_model);
    }
  }
  return effort;
}

void OrderAnnealer::ProposeWithin(Dispatcher& half) {
  const int last = half.size() - 1;
  const int from = random_.Below(last);
  half.BeginTrial(from);
  for (int lane = 0; lane < kLanes; ++lane) {
    Dice dice(random_());
    const int early = from + dice.Below(std::min(kSpread, last - from));
    const int reach = dice.Below(3) == 0 ? std::min(kNear, last - early) : last - early;
    const int late = early + 1 + dice.Below(reach);
    switch (dice.Below(3)) {
      case 0:
        Insert(half, lane, early, late);
        break;
      case 1:
        Insert(half, lane, late, early);
        break;
      default:
        half.Place(lane, early, half.job(late));
        half.Place(lane, late, half.job(early));
    }
  }
}

// Moves one job to just after those that it follows in the elite: within a turn of the machines.
void OrderAnnealer::ProposeFromModel(Dispatcher& half) {
  const int from = random_.Below(half.size());
  const int onwards = &half == &order_.front() ? 1 : -1;
  const int machines = lines_.line.stages.front().machine_count();
  std::array<int, kLanes> targets;
  for (int& target : targets) {
    const int leader = model()->DrawPredecessor(half.job(from), random_);
    int at = 0;
    while (at + 1 < half.size() && half.job(at) != leader) ++at;
    target = std::clamp(at + onwards * (1 + random_.Below(machines)), 0, half.size() - 1);
  }
  half.BeginTrial(std::min(from, std::ranges::min(targets)));
  for (int lane = 0; lane < kLanes; ++lane) Insert(half, lane, from, targets[lane]);
}

// Swaps a job of the front with one of the back.
void OrderAnnealer::ProposeAcross() {
  Dispatcher& front = order_.front();
  Dispatcher& back = order_.back();
  const int front_from = random_.Below(front.size());
  const int back_from = random_.Below(back.size());
  front.BeginTrial(front_from);
  back.BeginTrial(back_from);
  for (int lane = 0; lane < kLanes; ++lane) {
    Dice dice(random_());
    const int in_front = front_from + dice.Below(std::min(kNear, front.size() - front_from));
    const int in_back = back_from + dice.Below(std::min(kNear, back.size() - back_from));
    front.Place(lane, in_front, back.job(in_back));
    back.Place(lane, in_back, front.job(in_front));
  }
}

}  // namespace fabsched::special::flow_line
