#pragma once

#include <utility>
#include <vector>

namespace fabsched::general {

// Remembers the old values of things that keep their addresses, so that a trial can be undone.
template <typename Value>
class Journal {
 public:
  Value& Edit(Value& value) {
    entries_.emplace_back(&value, value);
    return value;
  }

  void Undo() {
    for (; !entries_.empty(); entries_.pop_back()) *entries_.back().first = entries_.back().second;
  }

  bool empty() const { return entries_.empty(); }
  void Forget() { entries_.clear(); }

 private:
  std::vector<std::pair<Value*, Value>> entries_;
};

}  // namespace fabsched::general
