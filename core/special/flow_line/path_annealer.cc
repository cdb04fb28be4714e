#include "core/special/flow_line/path_annealer.h"

#include <algorithm>
#include <cmath>
#include <ranges>
#include <utility>

namespace fabsched::special::flow_line {
namespace {

constexpr double kPathSoftness = 0.05;  // In mean step times.

// Weights must stay within a double's range, about e^-700 to e^700. Chains begin and end with minus
// half the makespan, so these many times the softness are the most for it and for one step.
constexpr double kLongestChain = 1000;
constexpr double kLongestStep = 100;

// A machine that comes this many times the softness after the makespan is simply too late.
constexpr double kTooLate = 50;

// A pass over all stages takes about as long as trying this many job orders.
constexpr int kMovesPerPass = 120;
constexpr int64_t kEffortPerStep = 70;

}  // namespace

PathAnnealer::PathAnnealer(const FlowLine& line, LineSequences start, Temperatures temperatures,
                           uint64_t seed)
    : Anneal(temperatures),
      line_(line),
      random_(seed),
      sequences_(std::move(start)),
      makespan_(Makespan(line, sequences_)),
      best_(sequences_),
      best_makespan_(makespan_),
      softness_(std::max(kPathSoftness * line.mean_time, makespan_ / kLongestChain)),
      sweep_(line.job_count()),
      leaving_(line.stage_count(), std::vector<double>(line.job_count())),
      arriving_(line.stage_count() + 1, std::vector<double>(line.job_count())) {
  for (const FlowLine::Stage& stage : line.stages) {
    softness_ = std::max(softness_, std::ranges::max(stage.time) / kLongestStep);
  }
  for (const FlowLine::Stage& stage : line.stages) {
    std::vector<double>& weights = step_.emplace_back();
    for (const double time : stage.time) weights.push_back(std::exp(time / softness_));
  }
}

std::unique_ptr<Anneal> PathAnnealer::Fork(uint64_t seed) const {
  auto fork = std::make_unique<PathAnnealer>(*this);
  fork->random_ = Random(seed);
  return fork;
}

// Of a chain that begins at `time`.
double PathAnnealer::Weight(double time) const {
  return std::exp(std::min((time - makespan_) / softness_, kTooLate) + makespan_ / softness_ / 2);
}

void PathAnnealer::BeginPass() {
  const double at_once = Weight(0);
  std::ranges::transform(line_.release, arriving_.front().begin(),
                         [&](double release) { return release > 0 ? Weight(release) : at_once; });
  std::ranges::fill(leaving_.back(), at_once);
  for (int stage = line_.stage_count() - 1; stage > 0; --stage) {
    for (const JobOrder& jobs : sequences_[stage]) {
      double onward = 0;
      for (const int job : jobs | std::views::reverse) {
        leaving_[stage - 1][job] = onward = step_[stage][job] * (onward + leaving_[stage][job]);
      }
    }
  }
}

int64_t PathAnnealer::RunRound() {
  const double tolerance = Temperature() * line_.mean_time / softness_;
  TakeMoves(kMovesPerPass / line_.stage_count());
  if (stage_ == 0) BeginPass();
  machine_.clear();
  for (const double time : line_.stages[stage_].available) machine_.push_back(Weight(time));
  sweep_.Run({step_[stage_], arriving_[stage_], leaving_[stage_], machine_}, tolerance, random_,
             sequences_[stage_], arriving_[stage_ + 1]);

  stage_ = (stage_ + 1) % line_.stage_count();
  if (stage_ == 0 || !has_moves()) {
    makespan_ = Makespan(line_, sequences_);
    if (makespan_ < best_makespan_) {
      best_makespan_ = makespan_;
      best_ = sequences_;
    }
  }
  return kEffortPerStep * line_.job_count();
}

}  // namespace fabsched::special::flow_line
