#include "core/model/setup_table.h"

namespace fabsched {

SetupTable::SetupTable(Rules rules, int family_count, int table_count)
    : rules_(std::move(rules)), family_count_(family_count) {
  // Filling a matrix then takes under a millisecond, and ten of the largest take 4 MB.
  constexpr int kMostTabledFamilies = 160;
  constexpr int kMostEntries = 10 * kMostTabledFamilies * kMostTabledFamilies;
  if (empty() || family_count > kMostTabledFamilies) return;
  if (family_count * family_count * table_count > kMostEntries) return;
  matrix_.reserve(static_cast<size_t>(family_count) * family_count);
  for (int from = 0; from < family_count; ++from) {
    for (int to = 0; to < family_count; ++to) matrix_.push_back(Match(from, to));
  }
}

Changeover SetupTable::Match(int from, int to) const {
  for (const auto& key : {std::pair(from, to), std::pair(kNoFamily, to), std::pair(from, kNoFamily),
                          std::pair(kNoFamily, kNoFamily)}) {
    if (const auto rule = rules_.find(key); rule != rules_.end()) return rule->second;
    if (from == to) break;  // "Any" applies only to a change of family.
  }
  return {};
}

}  // namespace fabsched
