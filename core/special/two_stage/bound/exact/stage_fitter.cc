#include "core/special/two_stage/bound/exact/stage_fitter.h"

#include <algorithm>
#include <bit>
#include <iterator>
#include <limits>
#include <ranges>
#include <utility>

#include "core/special/line_plan.h"

namespace fabsched::special::two_stage {
namespace {

constexpr double kLate = std::numeric_limits<double>::infinity();
constexpr int kEndWork = 5;
constexpr int kWearWork = 25;

// Within a word of a family, the sets that lack batch 0, 1, ..., 5.
constexpr std::array<uint64_t, 6> kSetsWithout = {0x5555555555555555, 0x3333333333333333,
                                                  0x0f0f0f0f0f0f0f0f, 0x00ff00ff00ff00ff,
                                                  0x0000ffff0000ffff, 0x00000000ffffffff};

bool Contains(std::span<const uint64_t> family, BatchSet set) {
  return (family[set / 64] >> (set % 64) & 1) != 0;
}

// Adds to the family each of its sets with the batch put in.
void AddBatchToSets(int batch, std::span<uint64_t> family) {
  if (batch < std::ssize(kSetsWithout)) {
    for (uint64_t& word : family) word |= (word & kSetsWithout[batch]) << (1 << batch);
    return;
  }
  const size_t bit = size_t{1} << (batch - kSetsWithout.size());
  for (size_t word = 0; word < family.size(); ++word) family[word | bit] |= family[word];
}

}  // namespace

double StageFitter::End(const Visit& visit, double free, int position) {
  const uint64_t hash = std::bit_cast<uint64_t>(visit.rate) * 0x9e3779b97f4a7c15 >> 40;
  CachedWear& cached = wear_cache_[(hash + position) & (wear_cache_.size() - 1)];
  if (cached.position != position || cached.rate != visit.rate) {
    cached = {visit.rate, position, Wear(position, visit.rate)};
    work_ += kWearWork;
  }
  work_ += kEndWork;
  return std::max(free, visit.ready) + visit.time * cached.wear;
}

bool StageFitter::Fits(std::span<const Visit> visits, BatchSet wanted,
                       std::span<const SearchedMachine> machines) {
  if (wanted == 0) return true;
  ChooseMachines(visits, wanted, machines);
  const BatchSet all = (BatchSet{1} << visits_.size()) - 1;
  BatchSet placeable = 0;
  for (const Layer& layer : layers_) placeable |= layer.machine.allowed;
  if (placeable != all) return false;

  SetFamily covered = {1};
  for (size_t used = 1; used <= layers_.size(); ++used) {
    Layer& layer = layers_[used - 1];
    layer.covered = covered;
    FindEnds(layer.machine);
    if (std::ranges::any_of(sets_, [&](BatchSet set) { return Contains(covered, all ^ set); })) {
      layers_.resize(used);
      return true;
    }
    if (used < layers_.size()) Cover(layer, covered);
  }
  return false;
}

// Of as many machines as there are batches, the others leave one empty. So a batch need only be
// tried on that many of those where it would be on time alone.
void StageFitter::ChooseMachines(std::span<const Visit> visits, BatchSet wanted,
                                 std::span<const SearchedMachine> machines) {
  visits_.clear();
  layers_.clear();
  std::array<int, kMaxExactBatches> index_of = {};
  for (BatchSet rest = wanted; rest != 0; rest &= rest - 1) {
    index_of[std::countr_zero(rest)] = static_cast<int>(visits_.size());
    visits_.push_back(visits[std::countr_zero(rest)]);
  }
  std::array<size_t, kMaxExactBatches> choices = {};
  for (SearchedMachine machine : machines) {
    BatchSet rest = std::exchange(machine.allowed, 0) & wanted;
    for (; rest != 0; rest &= rest - 1) {
      const int index = index_of[std::countr_zero(rest)];
      if (End(visits_[index], machine) > visits_[index].due) continue;
      machine.allowed |= BatchSet{1} << index;
      if (++choices[index] == visits_.size()) wanted ^= rest & -rest;
    }
    if (machine.allowed != 0) layers_.push_back({machine});
  }
  work_ += std::ssize(machines) + 50 * std::ssize(layers_);
}

// A set's size fixes the next position, so only its earliest end matters.
void StageFitter::FindEnds(const SearchedMachine& machine) {
  for (const BatchSet set : sets_) ends_[set] = kLate;
  ends_.resize(std::max(ends_.size(), size_t{1} << visits_.size()), kLate);
  ends_[0] = machine.free;
  sets_.assign(1, 0);
  for (size_t i = 0; i < sets_.size(); ++i) {
    const BatchSet set = sets_[i];
    const int position = machine.position + std::popcount(set);
    for (BatchSet rest = machine.allowed & ~set; rest != 0; rest &= rest - 1) {
      const int batch = std::countr_zero(rest);
      const double end = End(visits_[batch], ends_[set], position);
      if (end > visits_[batch].due) continue;
      const BatchSet larger = set | BatchSet{1} << batch;
      if (ends_[larger] == kLate) sets_.push_back(larger);
      ends_[larger] = std::min(ends_[larger], end);
    }
  }
}

// Adds the unions of what the machine can take with what those before it can. Subsets of a set
// that fits also fit, so the largest sets are enough.
void StageFitter::Cover(const Layer& layer, SetFamily& covered) {
  const size_t words = ((size_t{1} << visits_.size()) + 63) / 64;
  SetFamily unions;
  for (const BatchSet set : sets_) {
    if (&layer == layers_.data()) {
      covered[set / 64] |= uint64_t{1} << (set % 64);
      continue;
    }
    BatchSet rest = layer.machine.allowed & ~set;
    while (rest != 0 && ends_[set | (rest & -rest)] == kLate) rest &= rest - 1;
    if (rest != 0) continue;
    std::copy_n(layer.covered.begin(), words, unions.begin());
    for (rest = set; rest != 0; rest &= rest - 1) {
      AddBatchToSets(std::countr_zero(rest), std::span(unions).first(words));
    }
    for (size_t word = 0; word < words; ++word) covered[word] |= unions[word];
    work_ += static_cast<int64_t>(words + 4) * (std::popcount(set) + 2);
  }
  work_ += kEndWork * std::ssize(sets_);
}

Sequence StageFitter::OrderOf(BatchSet set, const SearchedMachine& machine) {
  Sequence order(std::popcount(set));
  for (int index = std::popcount(set) - 1; index >= 0; --index) {
    for (BatchSet rest = set; rest != 0; rest &= rest - 1) {
      order[index] = std::countr_zero(rest);
      const double free = ends_[set ^ (rest & -rest)];
      const double end = End(visits_[order[index]], free, machine.position + index);
      if (end == ends_[set] && end <= visits_[order[index]].due) break;
    }
    set ^= BatchSet{1} << order[index];
  }
  return order;
}

void StageFitter::Arrange(std::vector<Sequence>& sequences) {
  BatchSet rest = (BatchSet{1} << visits_.size()) - 1;
  for (const Layer& layer : std::views::reverse(layers_)) {
    FindEnds(layer.machine);
    const BatchSet set = *std::ranges::find_if(sets_, [&](BatchSet part) {
      return (part & ~rest) == 0 && Contains(layer.covered, rest ^ part);
    });
    sequences[layer.machine.machine] = OrderOf(set, layer.machine);
    rest ^= set;
  }
}

}  // namespace fabsched::special::two_stage
