#include "core/special/two_stage/bound/exact/exact_search.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <iterator>
#include <tuple>
#include <utility>

#include "core/bound/rounding.h"
#include "core/special/plain_timing.h"
#include "core/special/two_stage/bound/batch_counter.h"

namespace fabsched::special::two_stage {
namespace {

constexpr int kMaxExactJobs = 200;
constexpr int kMaxRealChoices = 14;  // Jobs for which the best batch is not evident.
constexpr int64_t kMaxExactWork = 20'000'000'000;

bool IsWithin(const Profile& job, const Profile& batch) {
  Profile both = batch;
  both.Include(job);
  return both == batch;
}

auto OrderKey(const PlainJob& job) {
  return std::tuple(job.family, job.time[0] + job.time[1], job.time[0], job.time[1], job.rate,
                    job.release, job.size);
}

std::vector<int> OrderFreeJobs(const PlainInstance& instance) {
  std::vector<int> jobs = instance.free_jobs;
  std::ranges::stable_sort(jobs, std::greater(),
                           [&](int job) { return OrderKey(instance.jobs[job]); });
  return jobs;
}

std::vector<bool> FindLeaders(const PlainInstance& instance, const std::vector<int>& jobs) {
  std::vector<bool> leads(jobs.size(), true);
  for (int i = static_cast<int>(jobs.size()) - 2; i >= 0; --i) {
    const PlainJob& job = instance.jobs[jobs[i]];
    const PlainJob& next = instance.jobs[jobs[i + 1]];
    leads[i] =
        next.family != job.family || (leads[i + 1] && next.size == job.size && IsWithin(next, job));
  }
  return leads;
}

}  // namespace

bool ExactSearch::CanPay(const PlainInstance& instance) {
  if (instance.free_jobs.size() > kMaxExactJobs) return false;
  const SizeMeasures measures(instance);
  std::vector<BatchCounter> counters(instance.family_count);
  int batches = instance.started_count();
  for (const int job : instance.free_jobs) {
    if (counters[instance.jobs[job].family].Add(measures, job)) ++batches;
  }
  return batches <= kMaxExactBatches &&
         std::ranges::count(FindLeaders(instance, OrderFreeJobs(instance)), false) <=
             kMaxRealChoices;
}

ExactSearch::ExactSearch(const PlainInstance& instance)
    : instance_(instance),
      jobs_(OrderFreeJobs(instance)),
      leads_rest_(FindLeaders(instance, jobs_)),
      started_(ProfilesOf(instance, BlankPlan(instance))),
      sequences_(instance,
                 std::min(kMaxExactBatches, static_cast<int>(jobs_.size() + started_.size()))) {}

void ExactSearch::Observe(double makespan) {
  if (makespan > makespan_) return;
  makespan_ = makespan;
  plan_.reset();
  if (makespan == 0) open_.clear();
}

// Always below the makespan, even where that is too small to lose a margin.
double ExactSearch::target() const {
  return std::min(makespan_ * (1 - kRoundingMargin / 2), std::nextafter(makespan_, -1.0));
}

double ExactSearch::lower_bound() const { return done() && !gave_up_ ? makespan_ : 0; }

std::optional<LinePlan> ExactSearch::TakePlan() { return std::exchange(plan_, std::nullopt); }

void ExactSearch::Step(int64_t work) {
  const int64_t limit = work_ + sequences_.work() + work;
  while (!done() && work_ + sequences_.work() < limit) {
    sequences_.done() ? ExpandBatching() : ExpandSequences();
  }
  if (!done() && limit > kMaxExactWork) gave_up_ = true;
}

std::vector<ExactSearch::OpenBatch> ExactSearch::BatchesOf(const Assignment& assignment) const {
  std::vector<OpenBatch> batches;
  for (size_t i = 0; i < assignment.size(); ++i) {
    const PlainJob& job = instance_.jobs[jobs_[i]];
    if (assignment[i] == batches.size()) batches.push_back({{}, job.family, instance_.capacity});
    batches[assignment[i]].profile.Include(job);
    batches[assignment[i]].room -= job.size;
  }
  return batches;
}

// Whether the job could join the batch without changing it.
bool ExactSearch::RidesFree(int job, const OpenBatch& batch) const {
  const PlainJob& data = instance_.jobs[job];
  return data.family == batch.family && data.size <= batch.room && IsWithin(data, batch.profile);
}

// Of the optimal batchings, the search need only find the first in lexicographic order. This rule
// and those of Branch leave out batchings that an earlier one matches.
bool ExactSearch::CanMoveEarlier(const Assignment& assignment,
                                 const std::vector<OpenBatch>& batches) const {
  for (size_t i = 0; i < assignment.size(); ++i) {
    for (int batch = 0; batch < assignment[i]; ++batch) {
      if (RidesFree(jobs_[i], batches[batch])) return true;
    }
  }
  return false;
}

void ExactSearch::ExpandBatching() {
  current_ = std::move(open_.back());
  open_.pop_back();
  work_ += 200 + 20 * std::ssize(current_);
  const std::vector<OpenBatch> batches = BatchesOf(current_);
  const bool is_complete = current_.size() == jobs_.size();
  if (is_complete && CanMoveEarlier(current_, batches)) return;

  // More jobs and more batches can only delay these, so the first few are a relaxation.
  std::vector<Profile> profiles = started_;
  for (const OpenBatch& batch : batches) profiles.push_back(batch.profile);
  const bool has_too_many = profiles.size() > kMaxExactBatches;
  if (has_too_many) profiles.resize(kMaxExactBatches);
  if (!sequences_.MayFit(profiles, target())) return;
  if (!is_complete) {
    Branch(batches);
  } else if (has_too_many) {
    gave_up_ = true;
  } else {
    sequences_.Start();
  }
}

void ExactSearch::Branch(const std::vector<OpenBatch>& batches) {
  const size_t index = current_.size();
  const PlainJob& job = instance_.jobs[jobs_[index]];
  const bool is_twin = index > 0 && OrderKey(instance_.jobs[jobs_[index - 1]]) == OrderKey(job);
  size_t last = batches.size();
  if (leads_rest_[index]) {
    // Were it in a later batch, it could move to this one or swap with a later job there.
    const auto rides_free = [&](const OpenBatch& batch) { return RidesFree(jobs_[index], batch); };
    last = std::ranges::find_if(batches, rides_free) - batches.begin();
  }
  for (int batch = static_cast<int>(last); batch >= (is_twin ? current_.back() : 0); --batch) {
    if (batch == std::ssize(batches) ||
        (batches[batch].family == job.family && batches[batch].room >= job.size)) {
      open_.emplace_back(current_).push_back(batch);
    }
  }
}

void ExactSearch::ExpandSequences() {
  auto sequences = sequences_.Advance(target());
  if (!sequences) return;
  LinePlan plan = {.batches = instance_.started_batches, .sequences = *std::move(sequences)};
  plan.batches.resize(started_.size() + BatchesOf(current_).size());
  for (size_t i = 0; i < jobs_.size(); ++i) {
    plan.batches[started_.size() + current_[i]].push_back(jobs_[i]);
  }
  const double makespan = Makespan(instance_, plan);
  // Only a fault could bring a plan that is no shorter, and the search would find it for ever.
  if (makespan >= makespan_) {
    gave_up_ = true;
    return;
  }
  makespan_ = makespan;
  plan_ = std::move(plan);
}

}  // namespace fabsched::special::two_stage
