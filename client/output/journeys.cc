#include "client/output/journeys.h"

#include <algorithm>
#include <limits>
#include <map>
#include <optional>
#include <unordered_set>
#include <utility>

#include "client/messages.h"

namespace fabsched::client {
namespace {

std::optional<int> FindStep(const v1::Job& job, int stage, absl::string_view id) {
  if (job.steps().empty() && id.empty() && stage >= 0) return stage - 1;
  for (int index = 0; index < job.steps_size(); ++index) {
    if (job.steps(index).stage() == stage && job.steps(index).id() == id) return index;
  }
  return std::nullopt;
}

Visit VisitOf(const v1::Job& job, int step_index, int batch, const v1::Operation& operation) {
  Visit visit = {.batch = batch, .operation = &operation, .step_index = step_index};
  if (step_index >= 0 && step_index < job.stage_times_size()) {
    visit.time = job.stage_times(step_index);
  } else if (!job.steps().empty()) {
    visit.step = &job.steps(step_index);
    visit.time = TimeOn(*visit.step, operation.machine_id());
  }
  visit.family = visit.step->has_family() ? visit.step->family() : job.family();
  return visit;
}

Visit* FindVisit(Journey& journey, int step_index) {
  const auto found = std::ranges::lower_bound(journey.visits, step_index, {}, &Visit::step_index);
  return found != journey.visits.end() && found->step_index == step_index ? &*found : nullptr;
}

// The limit allows the step to start until `allowed` after `since`.
void AddLimit(StartLimit::Kind kind, double since, double allowed, int from_step,
              double first_start, Visit& visit) {
  const double start = visit.operation->start_time();
  const double overrun = Excess(start, since + allowed, first_start);
  visit.limits.push_back({kind, allowed, std::max(0.0, start - since), overrun, from_step});
  visit.overrun += overrun;
}

void AddQueueLimits(Journey& journey, double first_start) {
  if (journey.job->queue_limits().empty()) return;
  std::unordered_map<std::string_view, int> indices;
  for (int index = 0; const v1::Step& step : journey.job->steps()) indices[step.id()] = index++;
  for (const v1::QueueLimit& limit : journey.job->queue_limits()) {
    const int from_step = indices[limit.from_step()];
    const Visit* from = FindVisit(journey, from_step);  // None if it is in a started batch.
    Visit* to = FindVisit(journey, indices[limit.to_step()]);
    if (to == nullptr) continue;
    AddLimit(StartLimit::Kind::kQueueLimit,
             from != nullptr ? from->operation->end_time() : journey.release, limit.max_wait(),
             from_step, first_start, *to);
  }
}

void MeasureJourney(Journey& journey, double first_start) {
  std::ranges::sort(journey.visits, {}, &Visit::step_index);
  double left = journey.release;
  for (Visit& visit : journey.visits) {
    const v1::Step& step = *visit.step;
    visit.wait = std::max(0.0, visit.operation->start_time() - left);
    if (step.has_max_wait()) {
      AddLimit(StartLimit::Kind::kMaxWait, left, step.max_wait(), visit.step_index - 1, first_start,
               visit);
    }
    if (step.has_latest_start()) {
      AddLimit(StartLimit::Kind::kLatestStart, 0, step.latest_start(), -1, first_start, visit);
    }
    left = visit.operation->end_time();
  }
  AddQueueLimits(journey, first_start);
  const v1::Job& job = *journey.job;
  if (job.has_due_time()) journey.tardiness = Excess(left, job.due_time(), first_start);
  if (job.has_deadline()) journey.deadline_overrun = Excess(left, job.deadline(), first_start);
}

void SetReadyTimes(const v1::Problem& problem, Journey& journey) {
  double left = journey.release;
  for (Visit& visit : journey.visits) {
    const int stage = visit.operation->stage();
    const double transfer = stage >= 1 && stage <= problem.stages_size()
                                ? problem.stages(stage - 1).transfer_time()
                                : 0;
    visit.ready = left + std::max(transfer, visit.step->min_wait());
    left = visit.operation->end_time();
  }
}

// The response's list of skipped jobs may be cut short, so the schedule says which were planned.
std::vector<Journey> PlannedJobs(const v1::Problem& problem, const v1::Schedule& schedule) {
  std::unordered_set<std::string_view> planned;
  for (const v1::Batch& batch : schedule.batches()) {
    if (problem.skip_bad_jobs()) planned.insert(batch.job_ids().begin(), batch.job_ids().end());
  }
  std::vector<Journey> journeys;
  for (int index = 0; index < problem.jobs_size(); ++index) {
    const v1::Job& job = problem.jobs(index);
    if (problem.skip_bad_jobs() && planned.erase(job.id()) == 0) continue;
    journeys.push_back({.job_index = index, .job = &job, .release = job.release_time()});
  }
  return journeys;
}

}  // namespace

double Excess(double time, double limit, double first_start) {
  const double rounding =
      8 * std::numeric_limits<double>::epsilon() * time + 1e-12 * (time - first_start);
  return time - limit > rounding ? time - limit : 0;
}

double FirstStart(const v1::Schedule& schedule) {
  double first = schedule.makespan();
  for (const v1::Batch& batch : schedule.batches()) {
    for (const v1::Operation& operation : batch.operations()) {
      first = std::min(first, operation.start_time());
    }
  }
  return first;
}

const Visit& Journey::At(const v1::Operation& operation) const {
  static const Visit none;
  const auto visit = std::ranges::find(visits, &operation, &Visit::operation);
  return visit != visits.end() ? *visit : none;
}

std::optional<Journey> Journey::InPreviousPlan(double first_start) const {
  Journey before = {.job_index = job_index, .job = job, .release = release};
  for (const Visit& visit : visits) {
    if (visit.previous == nullptr) return std::nullopt;
    before.visits.push_back(VisitOf(*job, visit.step_index, visit.previous_batch, *visit.previous));
  }
  MeasureJourney(before, first_start);
  return before;
}

template <typename Call>
void Journeys::ForEachStep(const google::protobuf::RepeatedPtrField<v1::Batch>& batches,
                           Call call) {
  for (int index = 0; index < batches.size(); ++index) {
    const v1::Batch& batch = batches[index];
    for (int entry = 0; entry < batch.job_ids_size(); ++entry) {
      Journey* journey = Find(batch.job_ids(entry));
      if (journey == nullptr) continue;
      const auto id = entry < batch.step_ids_size() ? batch.step_ids(entry) : absl::string_view();
      for (const v1::Operation& operation : batch.operations()) {
        const std::optional<int> step = FindStep(*journey->job, operation.stage(), id);
        if (step) call(*journey, *step, index, operation);
      }
    }
  }
}

Journeys::Journeys(const v1::Problem& problem, const v1::Schedule& schedule)
    : journeys_(PlannedJobs(problem, schedule)) {
  for (size_t index = 0; const Journey& journey : journeys_)
    indices_.emplace(journey.job->id(), index++);
  for (const v1::StartedBatch& batch : problem.started_batches()) {
    for (const std::string& id : batch.job_ids()) {
      if (Journey* journey = Find(id)) journey->release = batch.first_stage_end_time();
    }
  }
  ForEachStep(schedule.batches(),
              [](Journey& journey, int step, int batch, const v1::Operation& operation) {
                journey.visits.push_back(VisitOf(*journey.job, step, batch, operation));
              });
  const double first_start = FirstStart(schedule);
  for (Journey& journey : journeys_) {
    MeasureJourney(journey, first_start);
    SetReadyTimes(problem, journey);
  }
  ForEachStep(problem.pinned_batches(), [](Journey& journey, int step, int, const v1::Operation&) {
    if (Visit* visit = FindVisit(journey, step)) visit->pinned = true;
  });
  ForEachStep(problem.previous_schedule().batches(),
              [](Journey& journey, int step, int batch, const v1::Operation& operation) {
                if (Visit* visit = FindVisit(journey, step)) {
                  visit->previous = &operation;
                  visit->previous_batch = batch;
                }
              });
  MarkMoves();
}

const Journey& Journeys::operator[](const std::string& id) const {
  static const Journey none;
  const auto found = indices_.find(id);
  return found != indices_.end() ? journeys_[found->second] : none;
}

Journey* Journeys::Find(const std::string& id) {
  const auto found = indices_.find(id);
  return found != indices_.end() ? &journeys_[found->second] : nullptr;
}

// Among the steps that both schedules have, a step keeps its mates if its old run, its new run and
// their overlap are all of one size.
void Journeys::MarkMoves() {
  std::map<const v1::Operation*, int> sizes;
  std::map<std::pair<const v1::Operation*, const v1::Operation*>, int> overlaps;
  std::vector<Visit*> shared;
  for (Journey& journey : journeys_) {
    for (Visit& visit : journey.visits) {
      if (visit.previous == nullptr) continue;
      shared.push_back(&visit);
      ++sizes[visit.previous];
      ++sizes[visit.operation];
      ++overlaps[{visit.previous, visit.operation}];
    }
  }
  for (Visit* visit : shared) {
    const int overlap = overlaps[{visit->previous, visit->operation}];
    visit->moved = visit->previous->machine_id() != visit->operation->machine_id() ||
                   sizes[visit->previous] != overlap || sizes[visit->operation] != overlap;
  }
}

}  // namespace fabsched::client
