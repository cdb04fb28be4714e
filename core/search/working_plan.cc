#include "core/search/working_plan.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/model/timing.h"

namespace fabsched {
namespace {

// Effort, in rough nanoseconds.
constexpr int kTrialEffort = 50;
constexpr int kEditEffort = 12;
constexpr int kOperationEffort = 2;
constexpr int kMemberEffort = 8;

constexpr double kShareBlend = 0.05;
constexpr double kPriceBlend = 0.1;

}  // namespace

WorkingPlan::WorkingPlan(const SearchSpace& space, const Plan& plan)
    : space_(space),
      packing_(space, plan),
      timetable_(space, plan),
      objective_(space.horizon()),
      prices_(space, timetable_),
      value_(objective_.Evaluate(timetable_)),
      is_untimed_(space.instance().jobs.size()) {
  for (int stage = 0; stage < timetable_.stage_count(); ++stage) {
    operation_count_ += static_cast<int>(plan.batches.size()) + timetable_.machine_count(stage);
  }
}

void WorkingPlan::Reblend(double progress) {
  EnsurePrices();
  first_stage_share_ +=
      kShareBlend * (prices_.FirstStageShare(timetable_, objective_) - first_stage_share_);
  objective_.Reblend(timetable_, progress, first_stage_share_);
  value_ = objective_.Evaluate(timetable_);
  priced_ = false;
}

void WorkingPlan::Reprice() {
  prices_.Reprice(timetable_, objective_, value_.makespan);
  priced_ = true;
  effort_ += operation_count_;
}

void WorkingPlan::Accept(Objective::Value value) {
  for (const Timetable::Edit& edit : timetable_.edits()) {
    prices_.Track(timetable_, edit.stage, edit.batch);
  }
  timetable_.Commit();
  value_ = value;
  priced_ = false;
}

bool WorkingPlan::Settle(float allowance) {
  effort_ += kTrialEffort + kEditEffort * std::ssize(timetable_.edits()) +
             int64_t{kOperationEffort} * operation_count_;
  timetable_.Retime();
  const Objective::Value value = objective_.Evaluate(timetable_);
  if (value.energy - value_.energy > allowance * space_.sketch_unit()) {
    timetable_.Rollback();
    return false;
  }
  Accept(value);
  return true;
}

Profile WorkingPlan::ProfileAfter(int batch, std::span<const int> leaving,
                                  std::span<const int> joining) const {
  Profile profile = ProfileOf(space_.instance(), joining);
  for (const int job : packing_.jobs(batch)) {
    if (std::ranges::find(leaving, job) == leaving.end()) {
      profile.Include(space_.instance().jobs[job]);
    }
  }
  return profile;
}

bool WorkingPlan::TryProfiles(int first, const Profile& first_profile, int second,
                              const Profile& second_profile, float allowance) {
  if (first_profile != timetable_.profile(first)) timetable_.Reprofile(first, first_profile);
  if (second_profile != timetable_.profile(second)) timetable_.Reprofile(second, second_profile);
  return timetable_.edits().empty() || Settle(allowance);
}

bool WorkingPlan::TryTrade(const Trade& trade, float allowance) {
  const auto [first, second, to_second, to_first] = trade;
  effort_ += int64_t{kMemberEffort} * (packing_.job_count(first) + packing_.job_count(second));
  if (!trusting_ && !TryProfiles(first, ProfileAfter(first, to_second, to_first), second,
                                 ProfileAfter(second, to_first, to_second), allowance)) {
    return false;
  }
  packing_.Trade(first, second, to_second, to_first);
  if (trusting_) {
    Trust(first);
    Trust(second);
  }
  return true;
}

bool WorkingPlan::TrySwapContents(int first, int second, float allowance) {
  effort_ += int64_t{kMemberEffort} * (packing_.job_count(first) + packing_.job_count(second));
  if (!trusting_ && !TryProfiles(first, Profile(timetable_.profile(second)), second,
                                 Profile(timetable_.profile(first)), allowance)) {
    return false;
  }
  packing_.SwapContents(first, second);
  if (trusting_) {
    Trust(first);
    Trust(second);
  }
  return true;
}

void WorkingPlan::Trust(int batch) {
  prices_.Assume(batch, packing_.sketch(batch));
  if (std::exchange(is_untimed_[batch], 1) == 0) untimed_.push_back(batch);
}

void WorkingPlan::BeginTrust() {
  Reprice();
  prices_.QuoteMeanPrices(timetable_, kPriceBlend);
  trusting_ = true;
}

void WorkingPlan::EndTrust() {
  for (const int batch : untimed_) {
    timetable_.Reprofile(batch, ProfileOf(space_.instance(), packing_.jobs(batch)));
    is_untimed_[batch] = 0;
  }
  untimed_.clear();
  timetable_.Retime();
  Accept(objective_.Evaluate(timetable_));
  trusting_ = false;
}

void WorkingPlan::CopyTo(Plan& plan) const {
  const Instance& instance = space_.instance();
  // Batches are numbered anew, without gaps, along the first stage's machines.
  plan.batches.resize(instance.started_count());
  std::vector<int> number(is_untimed_.size());
  std::iota(number.begin(), number.begin() + instance.started_count(), 0);
  for (int stage = 0; stage < timetable_.stage_count(); ++stage) {
    for (int machine = 0; machine < timetable_.machine_count(stage); ++machine) {
      Sequence& sequence = plan.sequences[stage][machine];
      sequence.clear();
      for (const int batch : timetable_.sequence(stage, machine)) {
        if (stage == 0) {
          number[batch] = static_cast<int>(plan.batches.size());
          plan.batches.push_back(packing_.jobs(batch));
        }
        sequence.push_back(number[batch]);
      }
    }
  }
}

}  // namespace fabsched
