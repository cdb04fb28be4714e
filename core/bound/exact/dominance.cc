#include "core/bound/exact/dominance.h"

#include <algorithm>
#include <functional>

namespace fabsched {

Dominance::Dominance(const Instance& instance, const std::vector<StageChoices>& levels)
    : instance_(instance),
      levels_(levels),
      width_(kCommonMarks + (levels.size() > 1 ? instance.job_count() : 0)) {}

Dominance::Key Dominance::KeyOf(const PartialPlan& plan) const {
  // At the end of a stage, its machines matter no more.
  if (plan.waiting == 0) return {plan.level, 0, kNoFamily, 0, plan.moved, plan.mates};
  const int family = StageOf(plan).setups.empty() ? kNoFamily : plan.state.family;
  return {plan.level, plan.machine, family, plan.waiting, plan.moved, plan.mates};
}

Dominance::Marks Dominance::MarksOf(const PartialPlan& plan) const {
  Marks marks = {plan.score.cost, plan.score.overrun,
                 instance_.objective.makespan > 0 ? plan.makespan : 0};
  if (plan.waiting != 0) {
    marks[3] = plan.state.free;
    if (instance_.rules.Has(Rule::kWear) || StageOf(plan).cleaning) marks[4] = plan.state.wear;
  }
  std::ranges::copy(plan.left, marks.begin() + kCommonMarks);
  return marks;
}

bool Dominance::IsNoWorse(const double* marks, const double* other) const {
  return std::equal(marks, marks + width_, other, std::less_equal());
}

bool Dominance::RulesOut(const PartialPlan& plan, int64_t& work) const {
  work += 60;
  const auto found = seen_.find(KeyOf(plan));
  if (found == seen_.end()) return false;
  const std::vector<double>& rows = found->second;
  const Marks marks = MarksOf(plan);
  for (size_t row = 0; row < rows.size(); row += width_, work += 8) {
    if (IsNoWorse(&rows[row], marks.data())) return true;
  }
  return false;
}

void Dominance::Remember(const PartialPlan& plan, int64_t& work) {
  constexpr int64_t kMostBytes = 12'000'000;  // Spare room in the containers may double it.
  constexpr int kMostRows = 200;              // A longer list costs more to read than it saves.
  if (bytes_ > kMostBytes) return;
  const auto [entry, is_new] = seen_.try_emplace(KeyOf(plan));
  std::vector<double>& rows = entry->second;
  const Marks marks = MarksOf(plan);
  const int64_t old_size = std::ssize(rows);
  auto kept = rows.begin();
  for (auto row = rows.begin(); row != rows.end(); row += width_, work += 10) {
    if (IsNoWorse(marks.data(), &*row)) continue;
    kept = kept == row ? kept + width_ : std::copy_n(row, width_, kept);
  }
  rows.erase(kept, rows.end());
  if (std::ssize(rows) < kMostRows * width_) {
    rows.insert(rows.end(), marks.begin(), marks.begin() + width_);
  }
  bytes_ += (std::ssize(rows) - old_size) * int64_t{sizeof(double)};
  if (is_new) bytes_ += sizeof(*entry);
  work += 100;
}

}  // namespace fabsched
