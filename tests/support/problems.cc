#include "tests/support/problems.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "core/model/random.h"

namespace fabsched {
namespace {

constexpr double kUnixTime = 1'750'000'000;

// Draws the features of a problem once, and then its parts.
class ProblemMaker {
 public:
  explicit ProblemMaker(uint64_t seed) : random_(seed) {}

  Problem Make(int job_count) {
    Problem problem;
    const int capacity = 1 + random_.Below(8);
    problem.stages.push_back(MakeStage("A", capacity));
    if (random_.Chance(0.75)) {
      problem.stages.push_back(
          MakeStage("B", random_.Chance(0.3) ? 1 + random_.Below(8) : capacity));
    }
    for (int job = 0; job < job_count; ++job) {
      const bool tie = has_ties_ && job > 0 && random_.Chance(0.5);
      problem.jobs.push_back(tie ? problem.jobs[random_.Below(job)] : MakeJob(problem.stages));
      problem.jobs.back().id = absl::StrCat("J", job);
    }
    if (problem.stages.size() == 2 && random_.Chance(0.35)) StartBatches(problem);
    return problem;
  }

 private:
  double Time(double most) {
    if (has_zeros_ && random_.Chance(0.25)) return 0;
    const double time = most * (1 - random_.Unit());
    return has_whole_times_ ? std::ceil(time) : time;
  }

  Stage MakeStage(const char* prefix, int capacity) {
    Stage stage = {.capacity = capacity};
    const int machine_count = 1 + random_.Below(3);
    if (!has_machine_state_) {
      stage.machine_count = machine_count;
      return stage;
    }
    for (int number = 1; number <= machine_count; ++number) {
      stage.machines.push_back({.id = absl::StrCat(prefix, number),
                                .available_time = clock_ + (random_.Chance(0.6) ? Time(15) : 0),
                                .completed_batches = random_.Below(4)});
    }
    return stage;
  }

  Job MakeJob(const std::vector<Stage>& stages) {
    Job job;
    job.stage_times.resize(stages.size());
    for (double& time : job.stage_times) time = Time(10);
    const int capacity = std::min(stages.front().capacity, stages.back().capacity);
    job.size = 1 + random_.Below(random_.Chance(0.7) ? (capacity + 1) / 2 : capacity);
    job.deterioration_rate = has_zeros_ && random_.Chance(0.25) ? 0 : max_rate_ * random_.Unit();
    if (family_count_ > 1) job.family = absl::StrCat("F", random_.Below(family_count_));
    job.release_time = clock_ + (has_releases_ && random_.Chance(0.7) ? Time(20) : 0);
    return job;
  }

  // These need only fit stage 2, so they may be larger than a new batch could be.
  void StartBatches(Problem& problem) {
    std::string family;
    int room = 0;
    for (const Job& job : problem.jobs) {
      if (!random_.Chance(0.3)) continue;
      if (job.size > room || job.family != family) {
        problem.started_batches.push_back({.first_stage_end_time = clock_ + Time(15)});
        family = job.family;
        room = problem.stages[1].capacity;
      }
      problem.started_batches.back().job_ids.push_back(job.id);
      room -= job.size;
    }
  }

  Random random_;
  const bool has_zeros_ = random_.Chance(0.2);
  const bool has_whole_times_ = random_.Chance(0.4);
  const bool has_ties_ = random_.Chance(0.2);
  const bool has_releases_ = random_.Chance(0.4);
  const bool has_machine_state_ = random_.Chance(0.5);
  const int family_count_ = random_.Chance(0.4) ? 2 + random_.Below(2) : 1;
  const double max_rate_ = std::array{0.0, 0.1, 1.0, 1.0, 2.0}[random_.Below(5)];
  const double clock_ = random_.Chance(0.15) ? kUnixTime : 0;
};

}  // namespace

Problem RandomProblem(uint64_t seed, int job_count) { return ProblemMaker(seed).Make(job_count); }

Problem PaperProblem(uint64_t seed, int job_count, int first_machines, int second_machines) {
  Random random(seed);
  Problem problem = {.stages = {{.capacity = 6, .machine_count = first_machines},
                                {.capacity = 6, .machine_count = second_machines}}};
  for (int job = 0; job < job_count; ++job) {
    problem.jobs.push_back({.id = absl::StrCat("J", job),
                            .stage_times = {1 + 9 * random.Unit(), 1 + 9 * random.Unit()},
                            .size = 1 + random.Below(3),
                            .deterioration_rate = random.Unit()});
  }
  return problem;
}

}  // namespace fabsched
