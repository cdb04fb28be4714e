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

// How far `time` is past `limit`. As in the service, a miss that is only rounding is no miss.
double Excess(double time, double limit, double first_start);

// A limit on the start of a step, and how the schedule stands against it.
struct StartLimit {
  enum class Kind { kMaxWait, kLatestStart, kQueueLimit };

  Kind kind;
  double allowed;  // This and `planned` are moments for a latest start, and otherwise lengths.
  double planned;
  double overrun;
  int from_step = -1;  // The index of the step whose end starts its timer, if there is one.
};

// A job's stay at a stage, for one step of its route.
struct Visit {
  int batch = 0;  // An index into the schedule's batches.
  const v1::Operation* operation = &v1::Operation::default_instance();
  int step_index = 0;  // Into the job's steps, or its stage times.
  const v1::Step* step = &v1::Step::default_instance();  // Empty if the job has stage times.
  absl::string_view family;
  double time = 0;   // Of the step on its machine, before wear and the time factor.
  double wait = 0;   // Since the end of the job's last step, or its release.
  double ready = 0;  // The transfer time or the minimum wait after that.
  bool pinned = false;
  std::vector<StartLimit> limits;
  double overrun = 0;                       // Of all of those.
  const v1::Operation* previous = nullptr;  // The step's run in the previous schedule, if any.
  int previous_batch = 0;                   // An index into that schedule's batches.
  bool moved = false;                       // To another machine, or other batch mates.
};

struct Journey {
  // An empty visit if the job has no part in that operation of the schedule.
  const Visit& At(const v1::Operation& operation) const;

  // The same steps at their times in the previous schedule, if that has them all.
  std::optional<Journey> InPreviousPlan(double first_start) const;

  double end() const { return visits.empty() ? release : visits.back().operation->end_time(); }

  int job_index = 0;
  const v1::Job* job = &v1::Job::default_instance();
  double release = 0;         // For a job of a started batch, when that ends stage 1.
  std::vector<Visit> visits;  // In the order of its route.
  double tardiness = 0;       // Without the job's weight.
  double deadline_overrun = 0;
};

// The problem and the schedule must outlive it.
class Journeys {
 public:
  Journeys(const v1::Problem& problem, const v1::Schedule& schedule);

  // An empty journey for an id that is not the problem's.
  const Journey& operator[](const std::string& id) const;

  // In the order of the problem's jobs, without those that were skipped.
  auto begin() const { return journeys_.begin(); }
  auto end() const { return journeys_.end(); }
  int size() const { return static_cast<int>(journeys_.size()); }

 private:
  Journey* Find(const std::string& id);
  // Calls `call` with the journey, the step's index, the batch's index and the operation.
  template <typename Call>
  void ForEachStep(const google::protobuf::RepeatedPtrField<v1::Batch>& batches, Call call);
  void MarkMoves();

  std::vector<Journey> journeys_;
  std::unordered_map<std::string_view, size_t> indices_;
};

}  // namespace fabsched::client
