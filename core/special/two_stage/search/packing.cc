#include "core/special/two_stage/search/packing.h"

#include <algorithm>
#include <ranges>
#include <utility>

namespace fabsched::special::two_stage {

Packing::Packing(const SearchSpace& space, const LinePlan& plan)
    : space_(space),
      batches_(plan.batches),
      memberships_(space.instance().jobs.size()),
      splits_(space.instance().jobs.size()) {
  for (int batch = 0; batch < std::ssize(batches_); ++batch) Describe(batch);
  batches_.resize(space.most_batches());
  for (int batch = space.most_batches() - 1; batch >= std::ssize(plan.batches); --batch) {
    spare_.push_back(batch);
  }
}

std::span<const int> Packing::JobsOf(Part part, std::array<int, 2>& pair) const {
  if (part.extent == Part::kBatch) return batches_[batch_of(part.job)];
  pair = {part.job, next(part.job)};
  return std::span(pair).first(std::min<int>(part.extent, pair[0] == pair[1] ? 1 : 2));
}

void Packing::Exchange(Part first, Part second) {
  const int home = batch_of(first.job);
  const int away = batch_of(second.job);
  if (first.extent == Part::kBatch) {
    batches_[home].swap(batches_[away]);
    for (const int job : batches_[home]) memberships_[job].batch = home;
    for (const int job : batches_[away]) memberships_[job].batch = away;
    return;
  }
  std::array<int, 2> pair;
  for (const int job : JobsOf(first, pair)) Transfer(job, home, away);
  for (const int job : JobsOf(second, pair)) Transfer(job, away, home);
  Describe(home);
  Describe(away);
}

void Packing::SplitOff(int job) {
  const int home = batch_of(job);
  const int opened = spare_.back();
  spare_.pop_back();
  Transfer(job, home, opened);
  Describe(home);
  Describe(opened);
}

void Packing::Merge(int from, int into) {
  batches_[into].insert(batches_[into].end(), batches_[from].begin(), batches_[from].end());
  batches_[from].clear();
  spare_.push_back(from);
  Describe(into);
}

void Packing::Refill(int batch, const JobList& jobs) {
  batches_[batch] = jobs;
  Describe(batch);
}

void Packing::Reorder(int job) {
  JobList& members = batches_[batch_of(job)];
  if (members.size() <= 3) return;  // Every two of three are neighbours already.
  std::iter_swap(std::ranges::find(members, job), members.begin());
  Describe(batch_of(job));
}

void Packing::Transfer(int job, int from, int to) {
  JobList& source = batches_[from];
  *std::ranges::find(source, job) = source.back();
  source.pop_back();
  batches_[to].push_back(job);
}

// What a part leaves behind is the maximum of the members before it and the members after it.
void Packing::Describe(int batch) {
  const std::span<const int> members = batches_[batch];
  Lanes whole = {};
  int load = 0;
  for (const int job : members) {
    splits_[job][Part::kJob].rest = whole;
    whole = Max(whole, space_.lanes(job));
    load += space_.size(job);
  }
  Lanes middle = {};  // What the one pair that wraps round leaves behind.
  for (size_t at = 1; at + 1 < members.size(); ++at)
    middle = Max(middle, space_.lanes(members[at]));

  Lanes after = {};
  Lanes after_next = {};
  int next = members.front();
  for (const int job : std::views::reverse(members)) {
    const Lanes own = space_.lanes(job);
    const Lanes before = splits_[job][Part::kJob].rest;
    splits_[job] = {{{.rest = whole},
                     {own, Max(before, after)},
                     {Max(own, space_.lanes(next)), Max(before, after_next)},
                     {.part = whole}}};
    const int pair_size = space_.size(job) + (next == job ? 0 : space_.size(next));
    memberships_[job] = {
        batch, next, space_.instance().capacity - load, {0, space_.size(job), pair_size, load}};
    after_next = std::exchange(after, Max(after, own));
    next = job;
  }
  splits_[members.back()][Part::kPair].rest = middle;
}

}  // namespace fabsched::special::two_stage
