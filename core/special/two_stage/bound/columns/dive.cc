#include "core/special/two_stage/bound/columns/dive.h"

#include <algorithm>
#include <limits>
#include <utility>

namespace fabsched::special::two_stage {
namespace {

constexpr double kNoLimit = std::numeric_limits<double>::max();
constexpr double kLeastFraction = 1e-6;

}  // namespace

Dive::Dive(const PlainInstance& instance, const JobTypes& types)
    : instance_(instance), types_(types), counts_(types.Counts()) {}

bool Dive::Deepen(ColumnPool& pool) {
  std::vector<ColumnPool::Member> members = pool.Members();
  for (ColumnPool::Member& member : members) {
    member.value -= TimesFixed(*member.column);
    while (member.value > 1 - kLeastFraction && !WantedPart(member.column->types).empty()) {
      Fix(member, pool);
    }
  }
  ColumnPool::Member* best = nullptr;
  double best_appeal = -1;
  for (ColumnPool::Member& member : members) {
    if (member.value < kLeastFraction || WantedPart(member.column->types).empty()) continue;
    if (const double appeal = Appeal(member, pool.prices()); appeal > best_appeal) {
      best = &member;
      best_appeal = appeal;
    }
  }
  if (best == nullptr) return false;
  Fix(*best, pool);
  ReplaceUnwanted(members, pool);
  return true;
}

void Dive::Restart(ColumnPool& pool) {
  for (const ColumnPool::Member& member : pool.Members()) pool.SetRange(member.index, 0, kNoLimit);
  counts_ = types_.Counts();
  fixed_.clear();
  batches_.clear();
}

int Dive::TimesFixed(const Column& column) const {
  const auto found = fixed_.find(column);
  return found == fixed_.end() ? 0 : found->second;
}

// Dear batches go first, so that the last and worst roundings are of cheap ones.
double Dive::Appeal(const ColumnPool::Member& member, const Prices& prices) {
  double worth = 0;
  for (const int type : member.column->types) worth += prices[type];
  return member.value * worth * worth * (1 + random_.Unit());
}

TypeList Dive::WantedPart(const TypeList& batch) const {
  TypeList part;
  int copies = 0;
  for (size_t i = 0; i < batch.size(); ++i) {
    copies = i > 0 && batch[i - 1] == batch[i] ? copies + 1 : 1;
    if (copies <= counts_[batch[i]]) part.push_back(batch[i]);
  }
  return part;
}

void Dive::Fix(ColumnPool::Member& member, ColumnPool& pool) {
  pool.SetRange(member.index, ++fixed_[*member.column], kNoLimit);
  --member.value;
  JobList jobs;
  int room = instance_.capacity;
  for (const int index : WantedPart(member.column->types)) {
    const JobType& type = types_.types[index];
    const int job = type.jobs[--counts_[index]];
    // The program's sizes may have been rounded down.
    if (types_.families[type.family].is_started || instance_.jobs[job].size > room) continue;
    room -= instance_.jobs[job].size;
    jobs.push_back(job);
  }
  if (!jobs.empty()) batches_.push_back(std::move(jobs));
}

// Half a column with two of a type would cover its last job, and no rounding could follow that.
void Dive::ReplaceUnwanted(const std::vector<ColumnPool::Member>& members, ColumnPool& pool) const {
  for (const ColumnPool::Member& member : members) {
    const TypeList part = WantedPart(member.column->types);
    if (part == member.column->types) continue;
    const int fixed = TimesFixed(*member.column);
    pool.SetRange(member.index, fixed, fixed);
    if (!part.empty() && member.value > 0) pool.Add({part, member.column->placement});
  }
}

}  // namespace fabsched::special::two_stage
