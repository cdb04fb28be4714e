#include "core/construct/dispatch/backlog.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <tuple>

#include "absl/container/flat_hash_map.h"
#include "core/construct/growing_batch.h"

namespace fabsched {
namespace {

// These keep the time of one decision from growing with the backlog.
constexpr int kLegsInSight = 128;
constexpr int kFamiliesInSight = 12;
constexpr int kFewestMates = 24;
constexpr int kMostMates = 2048;
constexpr int kBatchesOfMates = 3;

constexpr int kEffortPerLook = 12;

constexpr int kWordBits = 64;
int WordOf(int place) { return place / kWordBits; }
uint64_t BitOf(int place) { return uint64_t{1} << (place % kWordBits); }

// Visits the places from `begin` to `end` whose bits are set, until the visitor returns false.
template <typename WordAt, typename Visitor>
void ForEachPlace(int begin, int end, WordAt word_at, Visitor visit) {
  for (int word = WordOf(begin); word * kWordBits < end; ++word) {
    uint64_t bits = word_at(word);
    if (word == WordOf(begin)) bits &= ~(BitOf(begin) - 1);
    for (; bits != 0; bits &= bits - 1) {
      const int place = word * kWordBits + std::countr_zero(bits);
      if (place >= end || !visit(place)) return;
    }
  }
}

}  // namespace

Backlog::Backlog(Solution& solution, const Urgency& urgency, int leg_count)
    : solution_(solution),
      instance_(solution.instance()),
      urgency_(urgency),
      first_place_(instance_.stage_count + 1),
      work_(instance_.stage_count),
      barred_(solution.head_count()) {
  absl::flat_hash_map<MachineSet, const MachineSet*> sets;
  std::vector<std::tuple<int, double, int>> keys;
  const auto sort_into = [&](Order& order) {
    std::ranges::sort(keys);
    order.place_of.resize(leg_count);
    order.waiting.resize(WordOf(leg_count) + 1);
    for (const auto& [stage, key, leg] : keys) order.legs.push_back(leg);
  };
  for (int leg = 0; leg < leg_count; ++leg) {
    const Urgency::Outlook& outlook = urgency.outlook(leg);
    const bool is_started = solution.links(solution.BatchOf(outlook.step)).is_sealed;
    families_.push_back(is_started ? ~leg
                                   : BatchingFamily(instance_, instance_.steps[outlook.step]));
    const MachineSet& machines = instance_.steps[outlook.step].machines;
    machines_.push_back(sets.try_emplace(machines, &machines).first->second);
    keys.emplace_back(outlook.stage, urgency.Rank(leg), leg);
    ++first_place_[outlook.stage + 1];
  }
  std::partial_sum(first_place_.begin(), first_place_.end(), first_place_.begin());
  sort_into(by_rank_);
  for (int place = 0; auto& [stage, key, leg] : keys) {
    key = families_[leg];
    leg = place++;
  }
  sort_into(by_family_);
  for (int place = 0; place < leg_count; ++place) {
    by_family_.legs[place] = by_rank_.legs[by_family_.legs[place]];
    for (Order* order : {&by_rank_, &by_family_}) order->place_of[order->legs[place]] = place;
  }
}

void Backlog::SetWaiting(int leg, bool waits) {
  for (Order* order : {&by_rank_, &by_family_}) {
    order->waiting[WordOf(order->place_of[leg])] ^= BitOf(order->place_of[leg]);
  }
  work_[urgency_.outlook(leg).stage] += waits ? WorkOf(leg) : -WorkOf(leg);
}

double Backlog::WorkOf(int leg) const {
  const Urgency::Outlook& outlook = urgency_.outlook(leg);
  return outlook.time * (1.0 * outlook.size / instance_.stage_capacity[outlook.stage]);
}

bool Backlog::MayRunOn(int leg, int machine) const {
  if (families_[leg] >= 0) return machines_[leg]->Has(machine);
  const Urgency::Outlook& outlook = urgency_.outlook(leg);
  return MayRun(instance_, outlook.stage, machine,
                LoadOf(instance_, solution_.steps(solution_.BatchOf(outlook.step)), machine));
}

Backlog::Sight Backlog::SightOf(int stage, int machine, double now) {
  const int begin = first_place_[stage];
  const int end = first_place_[stage + 1];
  Bits& barred = barred_[solution_.Head(stage, machine)];
  barred.resize(WordOf(end) - WordOf(begin) + 1);
  const auto word_at = [&](int word) {
    solution_.AddEffort(1);
    return by_rank_.waiting[word] & ~barred[word - WordOf(begin)];
  };
  Sight sight;
  int seen = 0;
  int arrived = 0;
  ForEachPlace(begin, end, word_at, [&](int place) {
    const int leg = by_rank_.legs[place];
    solution_.AddEffort(1);
    if (!MayRunOn(leg, machine)) {
      barred[WordOf(place) - WordOf(begin)] |= BitOf(place);
      return true;
    }
    const Urgency::Outlook& outlook = urgency_.outlook(leg);
    sight.horizon = std::min(sight.horizon, std::max(now, outlook.arrival) + outlook.time);
    arrived += static_cast<int>(outlook.arrival <= now);
    const auto kin = std::ranges::find(sight.families, families_[leg], [&](const auto& family) {
      return families_[family.first_leg];
    });
    if (kin == sight.families.end()) {
      sight.families.push_back({leg, outlook.arrival});
    } else {
      kin->arrival = std::min(kin->arrival, outlook.arrival);
    }
    return ++seen < kLegsInSight && std::ssize(sight.families) < kFamiliesInSight;
  });
  solution_.AddEffort(int64_t{kEffortPerLook} * seen);
  sight.queue_time = work_[stage] / instance_.machine_count(stage) * arrived / std::max(1, seen);
  return sight;
}

std::vector<int> Backlog::Mates(int leg, int machine) const {
  const Urgency::Outlook& outlook = urgency_.outlook(leg);
  const int64_t enough =
      int64_t{kBatchesOfMates} *
      CapacityFor(instance_, outlook.stage, machine, instance_.steps[outlook.step].family);
  std::vector<int> mates;
  mates.reserve(kFewestMates);
  int64_t size = 0;
  int seen = 0;
  const auto word_at = [&](int word) { return by_family_.waiting[word]; };
  ForEachPlace(by_family_.place_of[leg], first_place_[outlook.stage + 1], word_at, [&](int place) {
    const int mate = by_family_.legs[place];
    if (families_[mate] != families_[leg]) return false;
    size += urgency_.outlook(mate).size;
    if (MayRunOn(mate, machine)) mates.push_back(mate);
    ++seen;
    return seen < kMostMates && (seen < kFewestMates || size < enough);
  });
  solution_.AddEffort(int64_t{kEffortPerLook} * seen);
  return mates;
}

}  // namespace fabsched
