#include "core/construct/repair/repairer.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "core/model/measures.h"

namespace fabsched {
namespace {

// Rescuing one job may make room for another, or push another over its limit.
constexpr size_t kRescueRounds = 2;

int CountFloating(const Solution& solution, const Route& route) {
  int count = 0;
  for (int step = route.first_step; step <= route.last_step; ++step) {
    count += static_cast<int>(!solution.IsPlaced(step));
  }
  return count;
}

// Whether no pin waits for a floating step.
bool ServesPins(const Solution& solution) {
  const Instance& instance = solution.instance();
  return std::ranges::all_of(instance.routes, [&](const Route& route) {
    bool has_floated = false;
    for (int step = route.first_step; step <= route.last_step; ++step) {
      if (has_floated && solution.links(solution.BatchOf(step)).is_pinned) return false;
      has_floated |= !solution.IsPlaced(step);
    }
    return true;
  });
}

}  // namespace

Repairer::Repairer(const Instance& instance, const Schedule& schedule)
    : instance_(instance), schedule_(schedule), log_(instance) {
  salvager_.emplace(instance, log_);
}

void Repairer::Continue() {
  if (phase_ == Phase::kRead) {
    Read();
  } else if (phase_ == Phase::kJudge) {
    Judge();
  } else if (phase_ == Phase::kBegin) {
    Begin();
  } else {
    const int64_t end = solution_->effort() + kEffortPerSlice;
    while (Advance() && solution_->effort() < end) {
    }
  }
}

void Repairer::Read() {
  constexpr int64_t kEntriesPerSlice = 2'000;
  if (next_ == schedule_.batches.size()) {
    batches_ = std::move(*salvager_).Finish();
    salvager_.reset();
    phase_ = Phase::kJudge;
    return;
  }
  for (int64_t left = kEntriesPerSlice; left > 0 && next_ < schedule_.batches.size(); ++next_) {
    salvager_->Read(schedule_.batches[next_]);
    left -= 1 + std::ssize(schedule_.batches[next_].job_ids);
  }
}

void Repairer::Judge() {
  phase_ = Phase::kBegin;
  size_t kept = 0;
  for (const KeptBatch& batch : batches_) kept += batch.has_machine() ? batch.steps.size() : 0;
  if (kept < instance_.steps.size()) return;
  Plan plan(batches_.begin(), batches_.end());
  if (Precedence(instance_, plan).order().size() < plan.size()) return;
  Timing timing = TimePlan(instance_, plan);
  const bool may_have_slipped = instance_.rebatching && !log_.empty();
  if (!may_have_slipped && Measure(instance_, plan, timing).overrun == 0) phase_ = Phase::kDone;
  intact_ = {std::move(plan), std::move(timing)};
  // It needs no more repair. What follows only improves it, as the search would.
  log_.Close();
}

void Repairer::Begin() {
  Solution& solution = solution_.emplace(instance_);
  reloader_.emplace(solution, batches_, mender_.emplace(solution, log_), log_);
  if (serves_pins_anew_) dispatcher_.emplace(solution, DispatchRule());
  phase_ = serves_pins_anew_ ? Phase::kServePins : Phase::kReload;
}

// Returns whether the slice may go on.
bool Repairer::Advance() {
  const int count = static_cast<int>(loose_jobs_.size());
  switch (phase_) {
    case Phase::kServePins:
      if (!dispatcher_->ServePins()) phase_ = Phase::kReload;
      return true;
    case Phase::kReload:
      if (mender_->has_budget() && reloader_->Advance()) return true;
      if (!ServesPins(*solution_)) {
        // What pins wait for must not go behind batches that wait for pins, so it has to be first.
        serves_pins_anew_ = true;
        phase_ = Phase::kBegin;
        return false;
      }
      ListLooseJobs();
      phase_ = Phase::kPlace;
      return true;
    case Phase::kPlace:
      if (next_ < loose_jobs_.size() && mender_->has_budget()) {
        mender_->Place(loose_jobs_[next_++], count);
        return true;
      }
      TakeOutLooseJobs();
      dispatcher_.emplace(*solution_, DispatchRule());
      next_ = 0;
      phase_ = Phase::kDispatch;
      return true;
    case Phase::kDispatch:
      if (!dispatcher_->Advance()) phase_ = Phase::kRescue;
      return true;
    default:
      if (next_ < kRescueRounds * instance_.job_count() && mender_->has_budget()) {
        mender_->Rescue(static_cast<int>(next_++ % instance_.job_count()), instance_.job_count());
        return true;
      }
      phase_ = Phase::kDone;
      return false;
  }
}

void Repairer::ListLooseJobs() {
  std::vector<std::tuple<bool, double, int, double, int>> keys;
  int unplanned = 0;
  for (int job = 0; job < instance_.job_count(); ++job) {
    const Route& route = instance_.routes[job];
    const int floating = CountFloating(*solution_, route);
    if (floating == 0) continue;
    const StepData& first = instance_.steps[route.first_step];
    const bool is_unplanned =
        floating == route.step_count() &&
        solution_->links(solution_->BatchOf(route.first_step)).step_count == 1;
    unplanned += static_cast<int>(is_unplanned);
    // Jobs at a limit and large jobs have the fewest places to go, so they choose first.
    double limit = route.deadline;
    for (const Limit& each : instance_.limits.To(route.first_step))
      limit = std::min(limit, each.wait);
    keys.emplace_back(is_unplanned, limit, -first.size, -first.rate, job);
  }
  std::ranges::sort(keys);
  for (const auto& key : keys) loose_jobs_.push_back(std::get<4>(key));
  // Where most jobs are new, there is no plan to speak of that they could be fitted into.
  if (2 * unplanned > instance_.job_count()) loose_jobs_.resize(keys.size() - unplanned);
  next_ = 0;
}

// The dispatcher takes whole routes. One trial for all keeps the time linear.
void Repairer::TakeOutLooseJobs() {
  loose_jobs_.clear();
  for (int job = 0; job < instance_.job_count(); ++job) {
    if (CountFloating(*solution_, instance_.routes[job]) == 0) continue;
    if (mender_->CountPlaced(job) > 0) log_.NoteJob(RepairKind::kReplanned, job);
    loose_jobs_.push_back(job);
  }
  for (const int job : loose_jobs_) mender_->Float(job);
  if (!solution_->Settle()) {
    // The batches that are left have become short, or need longer set-ups.
    solution_->Undo();
    for (const int job : loose_jobs_) mender_->Float(job);
    for (const Limit& limit : instance_.limits.all()) {
      if (limit.from != kNoStep && solution_->IsPlaced(limit.from)) solution_->Waive(limit, true);
    }
    solution_->Settle();
  }
  solution_->Commit();
}

}  // namespace fabsched
