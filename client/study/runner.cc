#include "client/study/runner.h"

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>
#include <vector>

#include "client/durations.h"
#include "client/status_macros.h"

namespace fabsched::client::study {
namespace {

constexpr int kAttemptsPerRun = 3;
constexpr std::chrono::milliseconds kWatchInterval(100);

struct Run {
  Case* problem;
  Series* series;
  int index;
};

std::vector<Run> ListAllRuns(std::span<Case* const> cases) {
  std::vector<Run> runs;
  for (Case* problem : cases) {
    for (Series& series : problem->series) {
      for (int index = 0; index < std::ssize(series.outcomes); ++index) {
        runs.push_back({problem, &series, index});
      }
    }
  }
  return runs;
}

// A run that a clock has ended would pass for a poor run of its algorithm, so it is an error.
absl::StatusOr<Outcome> ToOutcome(const absl::StatusOr<v1::SolveResponse>& response) {
  FABSCHED_RETURN_IF_ERROR(response.status());
  if (response->stop_reason() == v1::STOP_REASON_SERVER_SHUTDOWN) {
    return absl::UnavailableError("the server shut down in the middle of a run");
  }
  if (response->stop_reason() == v1::STOP_REASON_TIME_LIMIT) {
    return absl::DeadlineExceededError(
        "the server's time limit cut a run short; raise that limit, or lower --concurrency");
  }
  return Outcome{.makespan = response->schedule().makespan(),
                 .lower_bound = response->lower_bound(),
                 .seconds = absl::ToDoubleSeconds(FromProto(response->progress().elapsed())),
                 .evaluations = response->progress().evaluations()};
}

absl::StatusOr<Outcome> MakeRun(const Run& run, const SolveFunction& solve,
                                const std::stop_token& stop) {
  v1::SolveRequest request;
  *request.mutable_problem() = run.problem->problem;
  *request.mutable_options() = run.series->options;
  request.mutable_options()->set_seed(run.index + 1);
  for (int attempt = 1;; ++attempt) {
    absl::StatusOr<Outcome> outcome = ToOutcome(solve(request, stop));
    const bool worth_repeating = absl::IsUnavailable(outcome.status()) && !stop.stop_requested();
    if (!worth_repeating || attempt == kAttemptsPerRun) return outcome;
  }
}

// Hands runs to the threads that make the calls, and takes their outcomes.
class RunQueue {
 public:
  explicit RunQueue(std::span<Case* const> cases) : runs_(ListAllRuns(cases)) {}

  void MakeRuns(const SolveFunction& solve, const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    while (started_ < total() && status_.ok()) {
      const Run& run = runs_[started_++];
      lock.unlock();
      const absl::StatusOr<Outcome> outcome = MakeRun(run, solve, stop);
      lock.lock();
      status_.Update(outcome.status());
      if (outcome.ok()) {
        run.series->outcomes[run.index] = *outcome;
        ++run.problem->finished_runs;
        ++finished_;
      }
    }
    caller_left_.notify_one();
  }

  absl::Status Await(const Watcher& watcher) {
    std::unique_lock lock(mutex_);
    const auto over = [&] { return finished_ == total() || !status_.ok(); };
    do {
      caller_left_.wait_for(lock, kWatchInterval, over);
      if (!watcher(finished_, total()) && !over()) status_ = absl::CancelledError("interrupted");
    } while (!over());
    return status_;
  }

 private:
  int total() const { return static_cast<int>(runs_.size()); }

  const std::vector<Run> runs_;
  std::mutex mutex_;
  std::condition_variable caller_left_;
  int started_ = 0;
  int finished_ = 0;
  absl::Status status_;
};

}  // namespace

absl::Status RunCases(std::span<Case* const> cases, int concurrency, const SolveFunction& solve,
                      const Watcher& watcher) {
  RunQueue queue(cases);
  std::vector<std::jthread> callers;
  callers.reserve(concurrency);
  for (int caller = 0; caller < concurrency; ++caller) {
    callers.emplace_back([&](const std::stop_token& stop) { queue.MakeRuns(solve, stop); });
  }
  absl::Status status = queue.Await(watcher);
  for (std::jthread& caller : callers) caller.request_stop();
  return status;
}

}  // namespace fabsched::client::study
