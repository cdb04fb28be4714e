#pragma once

#include <cstddef>
#include <utility>
#include <vector>

namespace fabsched {

// A table that remembers what each edit overwrote, so that a trial can be undone.
template <typename Value>
class Journalled {
 public:
  Journalled() = default;
  explicit Journalled(size_t size) : values_(size) {}

  int size() const { return static_cast<int>(values_.size()); }
  const Value& operator[](int index) const { return values_[index]; }

  Value& Edit(int index) {
    past_.emplace_back(index, values_[index]);
    return values_[index];
  }
  // These two are not undone.
  Value& Set(int index) { return values_[index]; }
  void Grow() { values_.emplace_back(); }

  // The indexes that have been edited, some more than once, with their old values.
  const std::vector<std::pair<int, Value>>& past() const { return past_; }

  size_t mark() const { return past_.size(); }
  void UndoTo(size_t mark) {
    for (; past_.size() > mark; past_.pop_back()) values_[past_.back().first] = past_.back().second;
  }
  void Commit() { past_.clear(); }

 private:
  std::vector<Value> values_;
  std::vector<std::pair<int, Value>> past_;
};

}  // namespace fabsched
