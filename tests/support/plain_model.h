// The rules of the model, written plainly and apart from core/. The checker and the brute force
// stand on it. It goes by names and simple loops, and is in no hurry.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <tuple>
#include <vector>

#include "core/model/problem.h"

namespace fabsched {

using BrokenRule = std::optional<std::string>;

// Stages count from 0 in this file, and times from the model's origin.

// A step that is still to be done. Those of a job are consecutive.
struct PlainStep {
  int job = 0;
  int stage = 0;
  bool is_first = false;
  double delay = 0;  // From the end of the step before, or the release, until it is ready.
  Step stated;       // Its family and its rate are always set.
};

// Step `to` should start within `wait` of the end of step `from`, or else of the origin.
struct PlainLimit {
  std::optional<int> from;
  int to = 0;
  double wait = 0;
};

// One batch on one machine.
struct PlainRun {
  double end() const { return start + duration; }

  int stage = 0;
  int machine = 0;
  std::span<const int> steps;  // Sorted.
  const std::string* family = nullptr;
  int position = 0;
  int wear = 0;  // Its number since the last cleaning.
  bool cleans = false;
  double setup_time = 0;
  double setup_cost = 0;
  double preparation = 0;
  double duration = 0;
  double start = 0;
  std::optional<double> short_from;  // Set if it is short.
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

  const std::vector<PlainStep>& steps() const { return steps_; }
  const std::vector<PlainLimit>& limits() const { return limits_; }
  const Job& JobOf(int step) const { return problem_.jobs[steps_[step].job]; }

  // When each job is released, or leaves the batch that it has started.
  const std::vector<double>& releases() const { return releases_; }

  // Sorted steps, as in a run: the started batches that must stay batches, and a machine's pins.
  const std::vector<std::vector<int>>& kept_batches() const { return kept_batches_; }
  const std::vector<std::vector<int>>& pins(int stage, int machine) const {
    return pins_[stage][machine];
  }

  std::optional<int> FindStep(const std::string& job, int stage, const std::string& id) const;
  std::optional<int> FindStep(const Batch& batch, size_t entry, int stage) const;
  std::optional<int> FindMachine(int stage, const std::string& id) const;

  // How far `time` is past `limit`, or 0 if that is only rounding.
  double Miss(double time, double limit) const;

  // Why the steps of one stage may not run together on the machine, if they may not.
  BrokenRule WhyNot(int machine, std::span<const int> steps) const;

  // A machine before its first batch, as a run of no length.
  PlainRun Idle(int stage, int machine) const;

  // The next run on the machine of `before`, yet to be given a start. Nothing if it needs a
  // cleaning and has none, or has one at a stage that knows none.
  std::optional<PlainRun> After(const PlainRun& before, std::span<const int> steps,
                                bool cleans) const;

  // A downtime that the run or its preparation runs into, if there is one.
  const Downtime* Clash(const PlainRun& run) const;

  // Whether the run gives the step another machine or other mates than the previous schedule did.
  bool Moves(const PlainRun& run, int step) const;

 private:
  void ReadMachines();
  void ReadJobs();
  void ReadLimits();
  void ReadPins();
  void ReadPreviousSchedule(const Schedule& schedule);
  void MoveClockToOrigin();
  const Setup* SetupBetween(int stage, const std::string& from, const std::string& to) const;
  std::optional<double> ShortFrom(std::span<const int> steps) const;

  const Problem& problem_;
  double origin_ = 0;
  std::vector<std::vector<Machine>> machines_;
  std::vector<PlainStep> steps_;
  std::map<std::tuple<std::string, int, std::string>, int> step_of_name_;
  std::vector<PlainLimit> limits_;
  std::vector<double> releases_;
  std::vector<std::vector<int>> kept_batches_;
  std::vector<std::vector<std::vector<std::vector<int>>>> pins_;
  std::map<int, const Operation*> previous_;  // By step.
  std::map<const Operation*, std::vector<int>> previous_mates_;
};

}  // namespace fabsched
