#include "core/bound/instant/least_setups.h"

#include <algorithm>

namespace fabsched {
namespace {

Changeover Lesser(const Changeover& one, const Changeover& other) {
  return {std::min(one.time, other.time), std::min(one.cost, other.cost)};
}

// The least of some set-ups that are each from a family of their own.
struct LeastRule {
  void Include(const Changeover& setup) {
    least = Lesser(least, setup);
    ++count;
  }

  Changeover least = {kNever, kNever};
  int count = 0;
};

}  // namespace

std::vector<LeastSetup> LeastSetups(const StageData& stage) {
  const int family_count = static_cast<int>(stage.family_capacity.size());
  std::vector<LeastSetup> setups(family_count);
  if (stage.setups.empty()) return setups;

  // It reads the rules and not the pairs of families, which may be far too many.
  const SetupTable::Rules& rules = stage.setups.rules();
  std::vector<LeastRule> into(family_count);
  LeastRule into_any;
  for (const auto& [families, setup] : rules) {
    const auto [from, to] = families;
    if (from != kNoFamily && from != to) (to == kNoFamily ? into_any : into[to]).Include(setup);
  }
  const auto from_any = [&](int to, const Changeover& otherwise) {
    const auto rule = rules.find({kNoFamily, to});
    return rule == rules.end() ? otherwise : rule->second;
  };
  if (into_any.count < family_count) into_any.Include(from_any(kNoFamily, {}));

  for (int family = 0; family < family_count; ++family) {
    if (into[family].count < family_count - 1) {
      into[family].Include(from_any(family, into_any.least));
    }
    const Changeover same = stage.setups.Between(family, family);
    const Changeover change = family_count == 1 ? same : into[family].least;
    setups[family] = {.change = change, .any = Lesser(change, same)};
  }
  return setups;
}

}  // namespace fabsched
