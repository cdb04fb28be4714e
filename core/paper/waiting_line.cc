#include "core/paper/waiting_line.h"

#include <utility>

namespace fabsched {
namespace {

// Building the tree costs about as much as refusing every job this often.
constexpr int kRefusalsPerJob = 48;

// A search of the tree costs more than a walk of this many steps.
constexpr int kShortWalk = 32;

}  // namespace

void WaitingLine::Append(int job, const Extent& extent) {
  entries_.push_back({.extent = extent, .job = job, .previous = end() - 1, .next = end() + 1});
  ++waiting_;
}

JobList WaitingLine::Fill(OpenBatch batch) {
  JobList jobs;
  for (int rank = front_; rank < end(); rank = FindAdmitted(batch, entries_[rank].next)) {
    jobs.push_back(entries_[rank].job);
    batch.Add(entries_[rank].extent);
    Remove(rank);
    if (batch.full()) break;
  }
  return jobs;
}

int WaitingLine::FindAdmitted(const OpenBatch& batch, int rank) {
  if (!tree_ && refusals_ / kRefusalsPerJob > waiting_ && waiting_ > kShortWalk) BuildTree();
  for (int steps = 0; rank < end(); rank = entries_[rank].next, ++steps) {
    if (tree_ && steps == kShortWalk) return tree_->FindAdmitted(batch, rank);
    if (batch.Admits(entries_[rank].extent)) break;
    ++refusals_;
  }
  return rank;
}

void WaitingLine::Remove(int rank) {
  const Entry& entry = entries_[rank];
  (rank == front_ ? front_ : entries_[entry.previous].next) = entry.next;
  if (entry.next < end()) entries_[entry.next].previous = entry.previous;
  --waiting_;
  if (tree_) tree_->Remove(rank);
}

void WaitingLine::BuildTree() {
  std::vector<ExtentTree::Item> items;
  items.reserve(waiting_);
  for (int rank = front_; rank < end(); rank = entries_[rank].next) {
    items.push_back({.extent = entries_[rank].extent, .rank = rank});
  }
  tree_ = std::make_unique<ExtentTree>(std::move(items), end());
}

}  // namespace fabsched
