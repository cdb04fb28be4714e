#include "tests/support/brute_force.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <string>
#include <vector>

namespace fabsched {
namespace {

constexpr double kEndless = std::numeric_limits<double>::infinity();

struct Load {
  std::string family;
  int64_t size = 0;
  std::array<double, 2> time = {};
  double rate = 0;
  double ready = 0;  // For the next stage that it has to visit.
  bool past_first_stage = false;

  double End(int stage, double machine_free, int position) const {
    return std::max(machine_free, ready) + time[stage] * std::pow(position, rate);
  }
};

// Tries every batching and every arrangement of the first of two stages. The last stage is then
// solved over subsets.
class Enumeration {
 public:
  Enumeration(const Problem& problem, double origin) : origin_(origin), free_jobs_(problem.jobs) {
    for (const Stage& stage : problem.stages) {
      capacity_ = std::min(capacity_, stage.capacity);
      std::vector<Machine>& machines = machines_.emplace_back(stage.machines);
      machines.resize(machines.size() + stage.machine_count);
      for (Machine& machine : machines) machine.available_time -= origin;
    }
    for (const StartedBatch& started : problem.started_batches) {
      Load load{.past_first_stage = true};
      for (const std::string& id : started.job_ids) {
        const auto job = std::ranges::find(free_jobs_, id, &Job::id);
        load = With(load, *job);
        free_jobs_.erase(job);
      }
      load.ready = started.first_stage_end_time - origin;
      loads_.push_back(load);
    }
  }

  double Run() {
    PlaceJob(0);
    return best_;
  }

 private:
  Load With(Load load, const Job& job) const {
    load.family = job.family;
    load.size += job.size;
    for (size_t stage = 0; stage < job.stage_times.size(); ++stage) {
      load.time[stage] = std::max(load.time[stage], job.stage_times[stage]);
    }
    load.rate = std::max(load.rate, job.deterioration_rate);
    load.ready = std::max(load.ready, job.release_time - origin_);
    return load;
  }

  void PlaceJob(size_t index) {
    if (index == free_jobs_.size()) {
      machines_.size() == 1 ? SolveLastStage() : StartMachine(0);
      return;
    }
    const Job& job = free_jobs_[index];
    // NOLINTNEXTLINE(modernize-loop-convert): the recursion may move the loads.
    for (size_t i = 0; i < loads_.size(); ++i) {
      const Load load = loads_[i];
      if (load.past_first_stage || load.family != job.family) continue;
      if (load.size + job.size > capacity_) continue;
      loads_[i] = With(load, job);
      PlaceJob(index + 1);
      loads_[i] = load;
    }
    loads_.push_back(With(Load(), job));
    PlaceJob(index + 1);
    loads_.pop_back();
  }

  void StartMachine(size_t machine) {
    if (std::ranges::all_of(loads_, &Load::past_first_stage)) {
      SolveLastStage();
    } else if (machine < machines_[0].size()) {
      const Machine& state = machines_[0][machine];
      ExtendMachine(machine, state.available_time, state.completed_batches + 1);
    }
  }

  void ExtendMachine(size_t machine, double free, int position) {
    for (Load& load : loads_) {
      const double end = load.End(0, free, position);
      if (load.past_first_stage || end + load.time[1] >= best_) continue;
      const double release = load.ready;
      load.ready = end;
      load.past_first_stage = true;
      ExtendMachine(machine, end, position + 1);
      load.ready = release;
      load.past_first_stage = false;
    }
    StartMachine(machine + 1);
  }

  // For each subset of the loads, the earliest that the machine can end them.
  std::vector<double> EndsOn(const Machine& machine) const {
    const int stage = static_cast<int>(machines_.size()) - 1;
    std::vector<double> ends(size_t{1} << loads_.size(), kEndless);
    ends[0] = machine.available_time;
    for (size_t set = 0; set < ends.size(); ++set) {
      if (ends[set] >= best_) continue;
      const int position = machine.completed_batches + std::popcount(set) + 1;
      for (size_t next = 0; next < loads_.size(); ++next) {
        const size_t larger = set | size_t{1} << next;
        if (larger == set) continue;
        ends[larger] = std::min(ends[larger], loads_[next].End(stage, ends[set], position));
      }
    }
    return ends;
  }

  void SolveLastStage() {
    std::vector<double> makespans = {0};  // By subset, on the machines so far.
    makespans.resize(size_t{1} << loads_.size(), kEndless);
    for (const Machine& machine : machines_.back()) {
      const std::vector<double> ends = EndsOn(machine);
      for (size_t set = makespans.size() - 1; set > 0; --set) {
        for (size_t part = set; part > 0; part = (part - 1) & set) {
          makespans[set] = std::min(makespans[set], std::max(ends[part], makespans[set ^ part]));
        }
      }
    }
    best_ = std::min(best_, makespans.back());
  }

  double origin_;
  std::vector<Job> free_jobs_;
  std::vector<std::vector<Machine>> machines_;
  int capacity_ = std::numeric_limits<int>::max();
  std::vector<Load> loads_;
  double best_ = kEndless;
};

}  // namespace

double OptimalMakespan(const Problem& problem, double origin) {
  return Enumeration(problem, origin).Run();
}

}  // namespace fabsched
