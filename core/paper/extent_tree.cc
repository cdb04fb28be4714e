#include "core/paper/extent_tree.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace fabsched {
namespace {

constexpr size_t kLeafItems = 16;

using Item = ExtentTree::Item;

// Puts the lower half by `key` first. False if the items do not differ in it.
template <typename Key>
bool HalveBy(std::span<Item> items, Key key) {
  const auto differ = [&](const Item& a, const Item& b) { return key(a) != key(b); };
  if (std::ranges::adjacent_find(items, differ) == items.end()) return false;
  std::ranges::nth_element(items, items.begin() + std::ssize(items) / 2, {}, key);
  return true;
}

// Levels take the dimensions in turn. Rank stands in for one in which the items are alike.
void Halve(std::span<Item> items, int depth) {
  const int turn = depth % 4;
  if (turn == 1 && HalveBy(items, [](const Item& item) { return item.extent.size; })) return;
  if (turn == 2 && HalveBy(items, [](const Item& item) { return item.extent.time; })) return;
  if (turn == 3 && HalveBy(items, [](const Item& item) { return item.extent.rate; })) return;
  HalveBy(items, [](const Item& item) { return item.rank; });
}

}  // namespace

void ExtentTree::Box::Include(const Box& other) {
  least = {std::min(least.time, other.least.time), std::min(least.rate, other.least.rate),
           std::min(least.size, other.least.size)};
  most = {std::max(most.time, other.most.time), std::max(most.rate, other.most.rate),
          std::max(most.size, other.most.size)};
  first_rank = std::min(first_rank, other.first_rank);
  last_rank = std::max(last_rank, other.last_rank);
}

ExtentTree::ExtentTree(std::vector<Item> items, int end_rank)
    : items_(std::move(items)),
      leaves_(std::bit_ceil(items_.size() / kLeafItems + 1)),
      boxes_(2 * leaves_.size()),
      leaf_of_(end_rank) {
  Build(1, items_, 0);
}

int ExtentTree::FindAdmitted(const OpenBatch& batch, int first_rank) const {
  int found = static_cast<int>(leaf_of_.size());
  Search(1, batch, first_rank, found);
  return found;
}

void ExtentTree::Remove(int rank) {
  std::span<Item>& leaf = leaves_[leaf_of_[rank]];
  *std::ranges::find(leaf, rank, &Item::rank) = leaf.back();
  leaf = leaf.first(leaf.size() - 1);
  for (int node = leaf_count() + leaf_of_[rank]; node > 0; node /= 2) {
    const Box box = Enclose(node);
    if (box == boxes_[node]) break;
    boxes_[node] = box;
  }
}

void ExtentTree::Build(int node, std::span<Item> items, int depth) {
  if (node >= leaf_count()) {
    leaves_[node - leaf_count()] = items;
    for (const Item& item : items) leaf_of_[item.rank] = node - leaf_count();
  } else {
    Halve(items, depth);
    Build(2 * node, items.first(items.size() / 2), depth + 1);
    Build(2 * node + 1, items.subspan(items.size() / 2), depth + 1);
  }
  boxes_[node] = Enclose(node);
}

ExtentTree::Box ExtentTree::Enclose(int node) const {
  Box box;
  if (node >= leaf_count()) {
    for (const Item& item : leaves_[node - leaf_count()]) {
      box.Include({item.extent, item.extent, item.rank, item.rank});
    }
  } else {
    for (const int child : {2 * node, 2 * node + 1}) box.Include(boxes_[child]);
  }
  return box;
}

void ExtentTree::Search(int node, const OpenBatch& batch, int first_rank, int& found) const {
  const Box& box = boxes_[node];
  if (box.first_rank >= found || box.last_rank < first_rank) return;
  if (!batch.MayAdmit(box.least, box.most)) return;
  if (node >= leaf_count()) {
    for (const auto& [extent, rank] : leaves_[node - leaf_count()]) {
      if (rank >= first_rank && rank < found && batch.Admits(extent)) found = rank;
    }
    return;
  }
  int sooner = 2 * node;
  int later = sooner + 1;
  if (boxes_[later].first_rank < boxes_[sooner].first_rank) std::swap(sooner, later);
  Search(sooner, batch, first_rank, found);
  Search(later, batch, first_rank, found);
}

}  // namespace fabsched
