#include "core/special/two_stage/bound/columns/pricer.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

namespace fabsched::special::two_stage {
namespace {

constexpr int kCandidateWork = 5;
constexpr int kSortWork = 40;
constexpr double kSumMargin = 1e-12;  // Of the sizes of the terms of the bound.

}  // namespace

Pricer::Pricer(const Relaxation& relaxation, Prices prices, std::vector<int> counts, double horizon)
    : relaxation_(relaxation),
      prices_(std::move(prices)),
      counts_(std::move(counts)),
      costs_(relaxation.CostsAt(prices_, horizon)),
      path_(1) {}

int64_t Pricer::Step(int64_t work_limit) {
  const int64_t start = work();
  while (!done() && work() - start < work_limit) {
    if (depth_ == 0) {
      OpenFamily();
    } else if (depth_ == 1) {
      AdvanceRoot();
    } else {
      AdvanceNode();
    }
  }
  return work() - start;
}

Knapsack::Item Pricer::ItemOf(int type, bool one_is_taken) const {
  const int count = prices_[type] > 0 ? counts_[type] - (one_is_taken ? 1 : 0) : 0;
  return {relaxation_.types().types[type].size, count, prices_[type]};
}

void Pricer::OpenFamily() {
  const TypeFamily& family = relaxation_.types().families[family_];
  Node& root = path_[0];
  root.worth = prices_[relaxation_.family_row(family_++)];
  root.room = family.capacity;
  root.all_riders.Reset(root.room);
  root.reach.Reset(root.room);
  root.candidates.clear();
  for (int type = family.begin; type < family.end; ++type) {
    if (counts_[type] == 0) continue;
    const Shape shape = {relaxation_.types().types[type].profile, type};
    root.candidates.push_back({type, costs_->Cheapest(shape, kNever).cost});
  }
  std::ranges::stable_sort(root.candidates, {}, &Candidate::cost);
  work_ += kSortWork * std::ssize(root.candidates) + root.room;
  anchor_ = 0;
  depth_ = root.candidates.empty() ? 0 : 1;
}

// The root's reach grows with each anchor, at its price as lowered.
void Pricer::AdvanceRoot() {
  Node& root = path_[0];
  Candidate& anchor = root.candidates[anchor_];
  const Knapsack::Item others = ItemOf(anchor.type, true);
  reach_before_anchor_ = root.reach;
  work_ += root.reach.Add(others) + 30;
  anchor.worth = root.worth + prices_[anchor.type] + root.reach.Best(root.room - others.size);
  gain_ = 0;
  if (anchor.worth > anchor.cost) {
    Descend(anchor_);
  } else {
    CloseAnchor();
  }
}

void Pricer::AdvanceNode() {
  Node& node = path_[depth_ - 1];
  if (!node.branches.empty()) {
    const int index = node.branches.back();
    node.branches.pop_back();
    if (node.candidates[index].worth - node.candidates[index].cost > gain_) {
      Descend(index);
      return;
    }
  }
  if (--depth_ == 1) CloseAnchor();
}

void Pricer::Descend(int index) {
  if (depth_ == std::ssize(path_)) path_.emplace_back();
  const Node& parent = path_[depth_ - 1];
  Node& node = path_[depth_];
  const Candidate& chosen = parent.candidates[index];
  const JobType& type = relaxation_.types().types[chosen.type];
  node.type = chosen.type;
  node.shape = depth_ == 1 ? Shape{type.profile, chosen.type} : parent.shape;
  node.shape.Include(chosen.type, type.profile);
  node.worth = parent.worth + prices_[chosen.type];
  node.room = parent.room - type.size;
  node.all_riders.Reset(parent.all_riders, node.room);
  work_ += node.all_riders.Add(ItemOf(chosen.type, true)) + 60;
  ++depth_;

  SortCandidates(parent, index, node);
  const double gain = node.worth + node.all_riders.Best(node.room) - chosen.cost;
  if (gain > gain_) {
    gain_ = gain;
    KeepBatch();
  }
  FindBranches(node);
}

// Parts the parent's cheaper candidates into riders, candidates, and those that cannot help.
void Pricer::SortCandidates(const Node& parent, int index, Node& node) {
  const Candidate& chosen = parent.candidates[index];
  node.riders.clear();
  node.candidates.clear();
  for (const Candidate& candidate : std::span(parent.candidates).first(index)) {
    const JobType& type = relaxation_.types().types[candidate.type];
    if (type.size > node.room || prices_[candidate.type] <= 0) continue;
    const double worth = std::min(chosen.worth, node.worth + prices_[candidate.type] +
                                                    parent.reach.Best(node.room - type.size));
    const double surcharge = costs_->LeastSurcharge(node.shape.profile, type.profile);
    if (worth - chosen.cost - surcharge <= gain_) continue;
    Shape shape = node.shape;
    shape.Include(candidate.type, type.profile);
    if (shape.profile == node.shape.profile) {
      node.riders.push_back(candidate.type);
      work_ += node.all_riders.Add(ItemOf(candidate.type, false));
    } else if (const double cost = costs_->Cheapest(shape, worth - gain_).cost;
               worth - cost > gain_) {
      node.candidates.push_back({candidate.type, cost});
    }
  }
  std::ranges::sort(node.candidates, {}, &Candidate::cost);
  work_ += int64_t{kCandidateWork} * index + kSortWork * std::ssize(node.candidates);
}

void Pricer::FindBranches(Node& node) {
  node.reach.Reset(node.all_riders, node.room);
  node.branches.clear();
  for (int index = 0; index < std::ssize(node.candidates); ++index) {
    Candidate& candidate = node.candidates[index];
    Knapsack::Item item = ItemOf(candidate.type, true);
    work_ += node.reach.Add(item);
    candidate.worth = node.worth + item.value + node.reach.Best(node.room - item.size);
    if (candidate.worth - candidate.cost > gain_) node.branches.push_back(index);
    item.count = 1;
    work_ += node.reach.Add(item);
  }
  std::ranges::sort(node.branches, {}, [&](int index) {
    return node.candidates[index].worth - node.candidates[index].cost;
  });
}

// Which riders it takes is worked out only for the anchor's best batch.
void Pricer::KeepBatch() {
  best_members_.clear();
  best_riders_.clear();
  for (const Node& node : std::span(path_).subspan(1, depth_ - 1)) {
    best_members_.push_back(node.type);
    best_riders_.insert(best_riders_.end(), node.riders.begin(), node.riders.end());
    best_room_ = node.room;
  }
}

// Every batch in hand holds the anchor, so lowering its price by the best gain leaves none a gain.
void Pricer::CloseAnchor() {
  Node& root = path_[0];
  const int anchor = root.candidates[anchor_].type;
  if (gain_ > 0) {
    std::vector<Knapsack::Item> items;
    items.reserve(best_riders_.size() + best_members_.size());
    for (const int type : best_riders_) items.push_back(ItemOf(type, false));
    for (const int type : best_members_) items.push_back(ItemOf(type, true));
    best_riders_.insert(best_riders_.end(), best_members_.begin(), best_members_.end());
    const std::vector<int> counts = Knapsack::Pack(items, best_room_);
    TypeList batch = best_members_;
    for (size_t i = 0; i < counts.size(); ++i)
      batch.insert(batch.end(), counts[i], best_riders_[i]);
    std::ranges::sort(batch);
    columns_.push_back({batch, costs_->Cheapest(relaxation_.ShapeOf(batch), kNever).placement});
    work_ += 500 + 2 * std::ssize(items) * (best_room_ + 10);
    prices_[anchor] -= gain_;
  }
  root.reach = reach_before_anchor_;
  work_ += root.reach.Add(ItemOf(anchor, false));
  if (++anchor_ == std::ssize(root.candidates)) depth_ = 0;
}

// No column has a negative cost, so the rows, weighted by their prices, leave only the makespan.
double Pricer::Bound() const {
  double sum = 0;
  double size = 0;
  const auto add = [&](double term) {
    sum += term;
    size += std::abs(term);
  };
  for (size_t row = 0; row < prices_.size(); ++row) {
    add(-prices_[row] * relaxation_.rows()[row].limit);
  }
  for (const auto& [entries, count] : relaxation_.IdleColumns()) {
    add(count * std::min(0.0, CostOf(entries, prices_)));
  }
  const double weight = -CostOf(relaxation_.MakespanEntries(), prices_);
  const double bound = (sum - kSumMargin * size) / weight * relaxation_.known_bound();
  return weight > 0 && std::isfinite(bound) ? bound : 0;
}

}  // namespace fabsched::special::two_stage
