// The rules of the model, written plainly and apart from core/. The checker and the brute force
// stand on it. It goes by names and simple loops, and is in no hurry.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "core/model/problem.h"

namespace fabsched {

using BrokenRule = std::optional<std::string>;

// One batch on one machine. Stages count from 0, and times from the model's origin.
struct PlainRun {
  double end() const { return start + duration; }

  int stage = 0;
  int machine = 0;
  std::span<const int> jobs;
  const std::string* family = nullptr;
  int position = 0;
  int wear = 0;  // Its number since the last cleaning.
  bool cleans = false;
  double setup_time = 0;
  double setup_cost = 0;
  double preparation = 0;
  double duration = 0;
  double start = 0;
};

// The problem must be valid, and outlive it.
class PlainModel {
 public:
  explicit PlainModel(const Problem& problem);

  const Problem& problem() const { return problem_; }
  int job_count() const { return static_cast<int>(problem_.jobs.size()); }
  int stage_count() const { return static_cast<int>(problem_.stages.size()); }
  double origin() const { return origin_; }

  // With their defaults filled in.
  const std::vector<Machine>& machines(int stage) const { return machines_[stage]; }

  // Unset if the job skips the stage or has done it. The family is always set.
  const std::optional<Step>& step(int job, int stage) const { return steps_[job][stage]; }

  // When each job is released, or leaves the batch that it has started.
  const std::vector<double>& releases() const { return releases_; }

  // Sorted. Each must stay a batch.
  const std::vector<std::vector<int>>& kept_batches() const { return kept_batches_; }

  std::optional<int> FindJob(const std::string& id) const;
  std::optional<int> FindMachine(int stage, const std::string& id) const;

  // How far `time` is past `limit`, or 0 if that is only rounding.
  double Miss(double time, double limit) const;

  // Why the jobs may not run together on the machine, if they may not.
  BrokenRule WhyNot(int stage, int machine, std::span<const int> jobs) const;

  // A machine before its first batch, as a run of no length.
  PlainRun Idle(int stage, int machine) const;

  // The next run on the machine of `before`, yet to be given a start. Nothing if it needs a
  // cleaning and has none, or has one at a stage that knows none.
  std::optional<PlainRun> After(const PlainRun& before, std::span<const int> jobs,
                                bool cleans) const;

  // A downtime that the run or its preparation runs into, if there is one.
  const Downtime* Clash(const PlainRun& run) const;

  // Whether the run gives the job another machine or other mates than the previous schedule did.
  bool Moves(const PlainRun& run, int job) const;

 private:
  struct Place {
    const Batch* batch;
    std::string machine_id;
  };

  void ReadMachines();
  void ReadJobs();
  void ReadStartedBatches();
  void ReadPreviousSchedule(const Schedule& schedule);
  void MoveClockToOrigin();
  const Setup* SetupBetween(int stage, const std::string& from, const std::string& to) const;

  const Problem& problem_;
  double origin_ = 0;
  std::map<std::string, int> job_of_id_;
  std::vector<std::vector<Machine>> machines_;
  std::vector<std::vector<std::optional<Step>>> steps_;
  std::vector<double> releases_;
  std::vector<std::vector<int>> kept_batches_;
  std::map<std::pair<int, int>, Place> previous_;  // By stage and job, for steps still to be done.
  std::map<std::pair<int, const Batch*>, std::vector<int>> previous_mates_;
};

}  // namespace fabsched
