#pragma once

#include <bit>
#include <cstdint>
#include <optional>
#include <utility>

#include "absl/container/inlined_vector.h"

namespace fabsched {

// Some of the machines of one stage, a bit to each.
class MachineSet {
 public:
  // An empty set.
  explicit MachineSet(int machine_count = 0) : words_((machine_count + kBits - 1) / kBits) {}

  bool Has(int machine) const { return ((words_[machine / kBits] >> (machine % kBits)) & 1) != 0; }
  void Add(int machine) { words_[machine / kBits] |= uint64_t{1} << (machine % kBits); }

  void Set(int machine, bool has) {
    if (has != Has(machine)) words_[machine / kBits] ^= uint64_t{1} << (machine % kBits);
  }

  int size() const {
    int count = 0;
    for (const uint64_t word : words_) count += std::popcount(word);
    return count;
  }

  // Visits the machines in rising order.
  template <typename Visitor>
  void ForEach(Visitor visit) const {
    for (int word = 0; word < std::ssize(words_); ++word) {
      for (uint64_t bits = words_[word]; bits != 0; bits &= bits - 1) {
        visit(word * kBits + std::countr_zero(bits));
      }
    }
  }

  // The first machine that passes the test.
  template <typename Test>
  std::optional<int> Find(Test test) const {
    for (int word = 0; word < std::ssize(words_); ++word) {
      for (uint64_t bits = words_[word]; bits != 0; bits &= bits - 1) {
        const int machine = word * kBits + std::countr_zero(bits);
        if (test(machine)) return machine;
      }
    }
    return std::nullopt;
  }

  // Both sets are of the same stage.
  MachineSet& operator&=(const MachineSet& other) {
    for (int word = 0; word < std::ssize(words_); ++word) words_[word] &= other.words_[word];
    return *this;
  }

  bool operator==(const MachineSet&) const = default;

  template <typename Hash>
  friend Hash AbslHashValue(Hash hash, const MachineSet& set) {
    return Hash::combine(std::move(hash), set.words_);
  }

 private:
  static constexpr int kBits = 64;

  absl::InlinedVector<uint64_t, 2> words_;
};

}  // namespace fabsched
