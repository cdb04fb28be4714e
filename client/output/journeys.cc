#include "client/output/journeys.h"

#include <algorithm>
#include <limits>
#include <map>
#include <utility>

namespace fabsched::client {
namespace {

int StageOf(const Visit& visit) { return visit.operation->stage(); }

// How far `time` is past `limit`. As in the service, a miss that is only rounding is no miss.
double Excess(double time, double limit, double first_start) {
  const double rounding =
      8 * std::numeric_limits<double>::epsilon() * time + 1e-12 * (time - first_start);
  return time - limit > rounding ? time - limit : 0;
}

Visit VisitOf(const v1::Job& job, int batch, const v1::Operation& operation) {
  Visit visit = {.batch = batch, .operation = &operation, .family = job.family()};
  const int stage = operation.stage();
  if (stage >= 1 && stage <= job.stage_times_size()) visit.time = job.stage_times(stage - 1);
  const auto step = std::ranges::find(job.steps(), stage, &v1::Step::stage);
  if (step == job.steps().end()) return visit;
  visit.time = step->time();
  if (step->has_family()) visit.family = step->family();
  if (step->has_max_wait()) visit.max_wait = step->max_wait();
  return visit;
}

void MeasureJourney(Journey& journey, double first_start) {
  std::ranges::sort(journey.visits, {}, StageOf);
  double left = journey.release;
  for (Visit& visit : journey.visits) {
    const double start = visit.operation->start_time();
    visit.wait = std::max(0.0, start - left);
    if (visit.max_wait) visit.overrun = Excess(start, left + *visit.max_wait, first_start);
    left = visit.operation->end_time();
  }
  const v1::Job& job = *journey.job;
  if (job.has_due_time()) journey.tardiness = Excess(left, job.due_time(), first_start);
  if (job.has_deadline()) journey.deadline_overrun = Excess(left, job.deadline(), first_start);
}

}  // namespace

double FirstStart(const v1::Schedule& schedule) {
  double first = schedule.makespan();
  for (const v1::Batch& batch : schedule.batches()) {
    for (const v1::Operation& operation : batch.operations()) {
      first = std::min(first, operation.start_time());
    }
  }
  return first;
}

const Visit& Journey::At(int stage) const {
  static const Visit none;
  const auto visit = std::ranges::find(visits, stage, StageOf);
  return visit != visits.end() ? *visit : none;
}

Journeys::Journeys(const v1::Problem& problem, const v1::Schedule& schedule) {
  for (const v1::Job& job : problem.jobs()) {
    indices_.emplace(job.id(), journeys_.size());
    journeys_.push_back({.job = &job, .release = job.release_time()});
  }
  for (const v1::StartedBatch& batch : problem.started_batches()) {
    for (const std::string& id : batch.job_ids()) {
      if (Journey* journey = Find(id)) journey->release = batch.first_stage_end_time();
    }
  }
  AddVisits(schedule);
  AddPrevious(problem.previous_schedule());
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

void Journeys::AddVisits(const v1::Schedule& schedule) {
  for (int batch = 0; batch < schedule.batches_size(); ++batch) {
    for (const v1::Operation& operation : schedule.batches(batch).operations()) {
      for (const std::string& id : schedule.batches(batch).job_ids()) {
        Journey* journey = Find(id);
        if (journey != nullptr) journey->visits.push_back(VisitOf(*journey->job, batch, operation));
      }
    }
  }
  const double first_start = FirstStart(schedule);
  for (Journey& journey : journeys_) MeasureJourney(journey, first_start);
}

void Journeys::AddPrevious(const v1::Schedule& previous) {
  for (const v1::Batch& batch : previous.batches()) {
    for (const v1::Operation& operation : batch.operations()) {
      for (const std::string& id : batch.job_ids()) {
        Journey* journey = Find(id);
        if (journey == nullptr) continue;
        const auto visit = std::ranges::find(journey->visits, operation.stage(), StageOf);
        if (visit != journey->visits.end()) visit->previous = &operation;
      }
    }
  }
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
