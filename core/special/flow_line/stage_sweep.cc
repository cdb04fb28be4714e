#include "core/special/flow_line/stage_sweep.h"

#include <algorithm>
#include <cmath>
#include <ranges>
#include <utility>

#include "core/search/dice.h"

namespace fabsched::special::flow_line {
namespace {

constexpr int kMovesPerJob = 4;

enum Exchange { kTails, kSwap, kGive, kTake, kTwoForOne, kExchangeCount };

}  // namespace

StageSweep::StageSweep(int job_count)
    : end_(job_count), next_(job_count + 1, end_), onward_(job_count + 1) {}

double StageSweep::Run(const StageWeights& weights, double tolerance, Random& random,
                       StageSequences& sequences, std::span<double> ended) {
  weights_ = weights;
  Link(sequences);
  const int others = static_cast<int>(cursors_.size()) - 1;
  for (int machine = FirstToStart(); machine >= 0; machine = FirstToStart()) {
    Cursor& own = cursors_[machine];
    Dice dice(random());
    const double luck = -std::log((static_cast<float>(dice.Below(4096)) + 0.5F) / 4096);
    for (int move = 0; move < kMovesPerJob && own.job != end_; ++move) {
      allowed_ = total_ * tolerance * luck;
      const int kind = dice.Below(kExchangeCount + 1);
      if (kind == kExchangeCount || others == 0) {
        TryOvertaking(own);
      } else {
        const int other = dice.Below(others);
        TryExchange(own, cursors_[other < machine ? other : other + 1], kind);
      }
    }
    const int job = own.job;
    if (job == end_) continue;
    sequences[machine].push_back(job);
    ended[job] = weights.step[job] * (own.placed + weights.arriving[job]);
    own = {next_[job], ended[job]};
  }
  return total_;
}

// Moves the sequences into the lists.
void StageSweep::Link(StageSequences& sequences) {
  cursors_.clear();
  total_ = 0;
  for (JobOrder& jobs : sequences) {
    int first = end_;
    for (const int job : jobs | std::views::reverse) {
      onward_[job] = weights_.step[job] * (onward_[first] + weights_.leaving[job]);
      total_ += weights_.arriving[job] * onward_[job];
      next_[job] = std::exchange(first, job);
    }
    cursors_.push_back({first, weights_.machine[cursors_.size()]});
    total_ += cursors_.back().placed * onward_[first];
    jobs.clear();
  }
}

// The machine, or -1 once every job is placed.
int StageSweep::FirstToStart() const {
  int first = -1;
  double least = kNever;
  for (int machine = 0; machine < std::ssize(cursors_); ++machine) {
    const auto [job, placed] = cursors_[machine];
    if (job == end_) continue;
    const double start = placed + weights_.arriving[job];
    if (first < 0 || start < least) {
      first = machine;
      least = start;
    }
  }
  return first;
}

void StageSweep::TryExchange(Cursor& own, Cursor& other, int kind) {
  const int ours = own.job;
  const int theirs = other.job;
  if (theirs == end_ && kind != kTails && kind != kGive) return;
  const int second = next_[ours];
  switch (kind) {
    case kTails:
      TryRelinking<0, 0>(own, other, {{}, theirs}, {{}, ours});
      break;
    case kSwap:
      TryRelinking<1, 1>(own, other, {{theirs}, second}, {{ours}, next_[theirs]});
      break;
    case kGive:
      TryRelinking<0, 1>(own, other, {{}, second}, {{ours}, theirs});
      break;
    case kTake:
      TryRelinking<1, 0>(own, other, {{theirs}, ours}, {{}, next_[theirs]});
      break;
    default:
      if (second == end_) return;
      TryRelinking<1, 2>(own, other, {{theirs}, next_[second]}, {{ours, second}, next_[theirs]});
  }
}

// The machine's second job goes before its first.
void StageSweep::TryOvertaking(Cursor& own) {
  const int second = next_[own.job];
  if (second == end_) return;
  Relinked<2> list = {{second, own.job}, next_[second]};
  double change = 0;
  const double onward = Weigh(list, change);
  change += own.placed * (onward - onward_[own.job]);
  if (change < allowed_) {
    total_ += change;
    own.job = Commit(list);
  }
}

// Once jobs have changed lists, the lists go to whichever machines suit them better.
template <size_t kOwn, size_t kOther>
void StageSweep::TryRelinking(Cursor& own, Cursor& other, Relinked<kOwn> first,
                              Relinked<kOther> second) {
  double change = -own.placed * onward_[own.job] - other.placed * onward_[other.job];
  const double first_onward = Weigh(first, change);
  const double second_onward = Weigh(second, change);
  const double straight = own.placed * first_onward + other.placed * second_onward;
  const double crossed = own.placed * second_onward + other.placed * first_onward;
  const bool crosses = kOwn + kOther > 0 && crossed < straight;
  change += crosses ? crossed : straight;
  if (change < allowed_) {  // Never so for a weight that has overflowed.
    total_ += change;
    own.job = Commit(first);
    other.job = Commit(second);
    if (crosses) std::swap(own.job, other.job);
  }
}

template <size_t kCount>
double StageSweep::Weigh(Relinked<kCount>& list, double& change) const {
  double onward = onward_[list.rest];
  for (size_t at = kCount; at-- > 0;) {
    const int job = list.jobs[at];
    list.onward[at] = onward = weights_.step[job] * (onward + weights_.leaving[job]);
    change += weights_.arriving[job] * (onward - onward_[job]);
  }
  return onward;
}

template <size_t kCount>
int StageSweep::Commit(const Relinked<kCount>& list) {
  int first = list.rest;
  for (size_t at = kCount; at-- > 0;) {
    next_[list.jobs[at]] = first;
    first = list.jobs[at];
    onward_[first] = list.onward[at];
  }
  return first;
}

}  // namespace fabsched::special::flow_line
