#include "core/special/two_stage/search/working_plan.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/special/line_plan.h"

namespace fabsched::special::two_stage {
namespace {

// Effort, in rough nanoseconds.
constexpr int kTrialEffort = 50;
constexpr int kEditEffort = 12;
constexpr int kOperationEffort = 2;

constexpr double kShareBlend = 0.05;

}  // namespace

WorkingPlan::WorkingPlan(const SearchSpace& space, const LinePlan& plan)
    : space_(space),
      packing_(space, plan),
      timetable_(space, plan),
      energy_function_(space.horizon(), timetable_.machine_count(timetable_.stage_count() - 1)),
      prices_(space, timetable_),
      value_(energy_function_.Evaluate(timetable_)),
      shortest_makespan_(value_.makespan) {
  for (int stage = 0; stage < timetable_.stage_count(); ++stage) {
    operation_count_ += static_cast<int>(plan.batches.size()) + timetable_.machine_count(stage);
  }
}

void WorkingPlan::Reblend(double progress, Lanes surcharge) {
  prices_.set_surcharge(surcharge);
  if (!priced_) Reprice();
  first_stage_share_ +=
      kShareBlend * (prices_.FirstStageShare(timetable_, energy_function_) - first_stage_share_);
  energy_function_.Reblend(timetable_, progress, first_stage_share_);
  value_ = energy_function_.Evaluate(timetable_);
  priced_ = false;
}

void WorkingPlan::Reprice() {
  prices_.Reprice(timetable_, energy_function_, value_.makespan);
  priced_ = true;
  effort_ += operation_count_;
}

bool WorkingPlan::Settle(float allowance) {
  effort_ += kTrialEffort + kEditEffort * std::ssize(timetable_.edits()) +
             int64_t{kOperationEffort} * operation_count_;
  timetable_.Retime();
  const EnergyFunction::Value value = energy_function_.Evaluate(timetable_);
  const bool too_dear = value.energy - value_.energy > allowance * space_.time_unit();
  if (too_dear && value.makespan >= shortest_makespan_ * (1 - kNoise)) {
    timetable_.Rollback();
    return false;
  }
  for (const Timetable::Edit& edit : timetable_.edits()) {
    prices_.Track(timetable_, edit.stage, edit.batch);
  }
  timetable_.Commit();
  value_ = value;
  shortest_makespan_ = std::min(shortest_makespan_, value.makespan);
  priced_ = false;
  return true;
}

Profile WorkingPlan::ProfileAfter(Part leaving, Part joining) const {
  if (joining.extent == Part::kBatch) return timetable_.profile(packing_.batch_of(joining.job));
  const std::vector<PlainJob>& jobs = space_.instance().jobs;
  Profile profile;
  if (joining.extent != Part::kNothing) profile = jobs[joining.job];
  if (joining.extent == Part::kPair) profile.Include(jobs[packing_.next(joining.job)]);
  if (leaving.extent == Part::kNothing) {
    profile.Include(timetable_.profile(packing_.batch_of(leaving.job)));
    return profile;
  }
  const int last_leaving = leaving.extent == Part::kPair ? packing_.next(leaving.job) : leaving.job;
  for (int job = packing_.next(last_leaving); job != leaving.job; job = packing_.next(job)) {
    profile.Include(jobs[job]);
  }
  return profile;
}

bool WorkingPlan::TryExchange(Part going, Part coming, float allowance) {
  const int home = packing_.batch_of(going.job);
  const int away = packing_.batch_of(coming.job);
  effort_ += packing_.ChangeEffort(going.job);
  const Profile home_profile = ProfileAfter(going, coming);
  const Profile away_profile = ProfileAfter(coming, going);
  if (home_profile != timetable_.profile(home)) timetable_.Reprofile(home, home_profile);
  if (away_profile != timetable_.profile(away)) timetable_.Reprofile(away, away_profile);
  if (!timetable_.edits().empty() && !Settle(allowance)) return false;
  packing_.Exchange(going, coming);
  return true;
}

void WorkingPlan::CopyTo(LinePlan& plan) const {
  const PlainInstance& instance = space_.instance();
  // Batches are numbered anew, without gaps, along the first stage's machines.
  plan.batches.resize(instance.started_count());
  std::vector<int> number(space_.most_batches());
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

}  // namespace fabsched::special::two_stage
