// A schedule from its jobs' side. The service sends sums; people want to know which jobs they are
// made of.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "absl/strings/string_view.h"
#include "fabsched/v1/problem.pb.h"
#include "fabsched/v1/schedule.pb.h"

namespace fabsched::client {

// The earliest start of any operation; the makespan if there is none.
double FirstStart(const v1::Schedule& schedule);

// A job's stay at one stage.
struct Visit {
  int batch = 0;  // An index into the schedule's batches.
  const v1::Operation* operation = &v1::Operation::default_instance();
  absl::string_view family;
  double time = 0;  // Of the step, on an unworn machine.
  double wait = 0;  // Since the end of the job's last step, or its release.
  std::optional<double> max_wait;
  double overrun = 0;
  const v1::Operation* previous = nullptr;  // The step's run in the previous schedule, if any.
  bool moved = false;                       // To another machine, or other batch mates.
};

struct Journey {
  // An empty visit if the job has none at that stage.
  const Visit& At(int stage) const;

  double end() const { return visits.empty() ? release : visits.back().operation->end_time(); }

  const v1::Job* job = &v1::Job::default_instance();
  double release = 0;  // For a job of a started batch, when that ends stage 1.
  std::vector<Visit> visits;
  double tardiness = 0;  // Without the job's weight.
  double deadline_overrun = 0;
};

// The problem and the schedule must outlive it.
class Journeys {
 public:
  Journeys(const v1::Problem& problem, const v1::Schedule& schedule);

  // An empty journey for an id that is not the problem's.
  const Journey& operator[](const std::string& id) const;

  // In the order of the problem's jobs.
  auto begin() const { return journeys_.begin(); }
  auto end() const { return journeys_.end(); }

 private:
  Journey* Find(const std::string& id);
  void AddVisits(const v1::Schedule& schedule);
  void AddPrevious(const v1::Schedule& previous);
  void MarkMoves();

  std::vector<Journey> journeys_;
  std::unordered_map<std::string_view, size_t> indices_;
};

}  // namespace fabsched::client
