#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "core/model/random.h"
#include "core/model/to_schedule.h"
#include "tests/support/plain_model.h"
#include "tests/support/problems.h"
#include "tests/support/schedules.h"

namespace fabsched {
namespace {

// Draws the rules that a problem has once, and then its parts.
class FloorProblemMaker {
 public:
  FloorProblemMaker(uint64_t seed, int job_count) : random_(seed), job_count_(job_count) {}

  Problem Make() && {
    problem_.rebatching = random_.Chance(0.6);
    problem_.current_time = random_.Chance(0.3) ? clock_ + Time(8) : 0;
    const int most_stages = !problem_.rebatching ? 2 : is_tiny_ ? 3 : 4;
    const int stage_count = random_.Chance(0.15) ? 1 : 2 + random_.Below(most_stages - 1);
    for (int stage = 0; stage < stage_count; ++stage) problem_.stages.push_back(MakeStage(stage));
    for (int job = 0; job < job_count_; ++job) problem_.jobs.push_back(MakeJob(job));
    if (stage_count > 1 && random_.Chance(0.3)) StartBatches();
    if (random_.Chance(0.75)) problem_.objective = MakeObjective();
    if (random_.Chance(problem_.objective && problem_.objective->moved_jobs > 0 ? 0.9 : 0.1)) {
      problem_.previous_schedule = MakePreviousSchedule();
    }
    return std::move(problem_);
  }

 private:
  double Time(double most) {
    if (has_zeros_ && random_.Chance(0.25)) return 0;
    const double time = most * (1 - random_.Unit());
    return has_whole_times_ ? std::ceil(time) : time;
  }

  static std::string Family(int number) { return number == 0 ? "" : absl::StrCat("F", number); }
  std::string AnyFamily() { return Family(random_.Below(family_count_)); }

  Stage MakeStage(int index) {
    Stage stage = {.capacity = 1 + random_.Below(6)};
    const int machine_count = 1 + random_.Below(is_tiny_ ? 2 : 4);
    if (random_.Chance(0.15)) {
      stage.machine_count = machine_count;
    } else {
      for (int number = 1; number <= machine_count; ++number) {
        stage.machines.push_back(MakeMachine(absl::StrCat("M", index + 1, ".", number)));
      }
      if (has_qualification_) Qualify(stage.machines);
    }
    if (has_transfers_ && random_.Chance(0.7)) stage.transfer_time = Time(3);
    if (has_setups_ && random_.Chance(0.7)) stage.setups = MakeSetups();
    if (has_cleaning_ && random_.Chance(0.6)) {
      stage.cleaning = {.time = Time(6), .max_batches = random_.Below(4)};
    }
    for (int family = 0; has_limits_ && family < family_count_; ++family) {
      if (random_.Chance(0.4))
        stage.family_limits.push_back({Family(family), 1 + random_.Below(5)});
    }
    return stage;
  }

  Machine MakeMachine(const std::string& id) {
    Machine machine = {.id = id, .available_time = clock_};
    if (has_machine_state_) {
      if (random_.Chance(0.6)) machine.available_time += Time(15);
      machine.completed_batches = random_.Below(4);
    }
    if (has_unlike_machines_ && random_.Chance(0.5)) machine.capacity = 1 + random_.Below(7);
    if (has_unlike_machines_)
      machine.time_factor = std::array{0.0, 0.5, 1.0, 2.0}[random_.Below(4)];
    // It may be one that no job has.
    if (random_.Chance(0.5)) machine.last_family = Family(random_.Below(family_count_ + 1));
    for (int left = has_downtimes_ ? random_.Below(is_tiny_ ? 4 : 8) : 0; left > 0; --left) {
      const double start = clock_ + Time(span_);
      machine.downtimes.push_back({start, start + (random_.Chance(0.2) ? 0 : Time(8))});
    }
    return machine;
  }

  // A machine that is left with no family may run any.
  void Qualify(std::vector<Machine>& machines) {
    for (int family = 0; family < family_count_; ++family) {
      const int sure = random_.Below(static_cast<int>(machines.size()));
      for (int machine = 0; machine < std::ssize(machines); ++machine) {
        if (machine != sure && random_.Chance(0.6)) continue;
        machines[machine].families.push_back(Family(family));
      }
    }
  }

  std::vector<Setup> MakeSetups() {
    const auto name = [](int family) {
      return family < 0 ? std::nullopt : std::optional(Family(family));
    };
    std::vector<Setup> setups;
    for (int from = -1; from <= family_count_; ++from) {
      for (int to = -1; to < family_count_; ++to) {
        if (random_.Chance(0.45)) setups.push_back({name(from), name(to), Time(6), Time(10)});
      }
    }
    return setups;
  }

  Job MakeJob(int index) {
    Job job = {.id = absl::StrCat("J", index), .family = AnyFamily(), .release_time = clock_};
    job.deterioration_rate = random_.Chance(0.2) ? 0 : max_rate_ * random_.Unit();
    if (has_releases_ && random_.Chance(0.7)) job.release_time += Time(span_ / 2);
    if (has_weights_ && random_.Chance(0.7)) job.weight = Time(4);
    if (random_.Chance(0.7)) job.due_time = clock_ + Time(span_) - 2;
    if (has_deadlines_ && random_.Chance(0.4)) job.deadline = job.release_time + Time(3 * span_);

    const int stage_count = static_cast<int>(problem_.stages.size());
    const int sure_stage = random_.Below(stage_count);
    const bool has_steps = random_.Chance(0.85);
    int room = 3 + 4 * random_.Below(2);
    for (int stage = 0; stage < stage_count; ++stage) {
      if (has_steps && has_skips_ && problem_.rebatching && stage != sure_stage &&
          random_.Chance(0.35)) {
        continue;
      }
      Step step = has_steps ? MakeStep(stage, job.steps.empty()) : Step{.time = Time(10)};
      room = std::min(room, Place(stage, step.family.value_or(job.family), step));
      has_steps ? job.steps.push_back(step) : job.stage_times.push_back(step.time);
    }
    job.size = 1 + random_.Below(random_.Chance(0.7) ? (room + 1) / 2 : room);
    return job;
  }

  Step MakeStep(int stage, bool is_first) {
    Step step = {.stage = stage + 1, .time = Time(10)};
    if (has_step_families_ && random_.Chance(0.5)) step.family = AnyFamily();
    if (has_limits_ && random_.Chance(0.4)) step.max_time = step.time + Time(4);
    if (has_waits_ && random_.Chance(is_first ? 0.15 : 0.7)) {
      // Now and then it is shorter than the transfer, and cannot be kept.
      step.max_wait = (random_.Chance(0.95) ? problem_.stages[stage].transfer_time : 0) +
                      (random_.Chance(0.25) ? 0 : Time(is_first ? span_ : 8));
    }
    return step;
  }

  // Picks a machine for the step, and may tie it to some that include that one. Returns the room
  // that the step has there.
  int Place(int index, const std::string& family, Step& step) {
    const Stage& stage = problem_.stages[index];
    int room = stage.capacity;
    if (!stage.machines.empty()) {
      const Machine* home = nullptr;
      while (home == nullptr ||
             (!home->families.empty() && std::ranges::count(home->families, family) == 0)) {
        home = &stage.machines[random_.Below(static_cast<int>(stage.machines.size()))];
      }
      if (home->capacity > 0) room = home->capacity;
      if (has_qualification_ && random_.Chance(0.3)) {
        for (const Machine& machine : stage.machines) {
          if (&machine == home || random_.Chance(0.3)) step.machine_ids.push_back(machine.id);
        }
      }
    }
    for (const FamilyLimit& limit : stage.family_limits) {
      if (limit.family == family) room = std::min(room, limit.capacity);
    }
    return room;
  }

  void StartBatches() {
    const PlainModel model(problem_);
    std::vector<int> second_steps;  // Of the last batch; -1 for a job that has none.
    const auto may_stay_together = [&] {
      if (std::ranges::count(second_steps, -1) == 0) {
        for (int machine = 0; machine < std::ssize(model.machines(1)); ++machine) {
          if (!model.WhyNot(machine, second_steps)) return true;
        }
      }
      return problem_.rebatching && second_steps.size() <= 3;
    };
    for (const Job& job : problem_.jobs) {
      if (!random_.Chance(0.3) || (!job.steps.empty() && job.steps.back().stage == 1)) continue;
      second_steps.push_back(model.FindStep(job.id, 1, "").value_or(-1));
      if (second_steps.size() == 1 || !may_stay_together()) {
        problem_.started_batches.push_back({.first_stage_end_time = clock_ + Time(15)});
        second_steps = {second_steps.back()};
      }
      problem_.started_batches.back().job_ids.push_back(job.id);
    }
  }

  Objective MakeObjective() {
    constexpr std::array kTerms = {&Objective::makespan,     &Objective::flow_time,
                                   &Objective::tardiness,    &Objective::late_jobs,
                                   &Objective::machine_time, &Objective::setup_cost,
                                   &Objective::moved_jobs};
    Objective objective;
    objective.*kTerms[random_.Below(kTerms.size())] = 1;
    const double share = std::array{0.0, 0.3, 0.7}[random_.Below(3)];
    for (const auto term : kTerms) {
      if (random_.Chance(share)) objective.*term = std::array{0.1, 1.0, 2.5}[random_.Below(3)];
    }
    return objective;
  }

  // Since it was made, jobs may have come and gone, and machines gone.
  Schedule MakePreviousSchedule() {
    const Instance instance = Instance::From(problem_);
    Schedule schedule = ToSchedule(instance, RandomPlan(instance, random_));
    if (random_.Chance(0.4)) return schedule;
    for (Batch& batch : schedule.batches) {
      if (random_.Chance(0.2)) batch.job_ids.back() = "gone";
      if (random_.Chance(0.1)) batch.operations.back().machine_id = "gone";
    }
    return schedule;
  }

  Random random_;
  const int job_count_;
  Problem problem_;
  const bool is_tiny_ = job_count_ <= 6;
  const double span_ = 20 + 4 * job_count_;  // About the length of a schedule.
  const bool has_zeros_ = random_.Chance(0.2);
  const bool has_whole_times_ = random_.Chance(0.5);
  const bool has_releases_ = random_.Chance(0.5);
  const bool has_machine_state_ = random_.Chance(0.5);
  const bool has_unlike_machines_ = random_.Chance(0.4);
  const bool has_qualification_ = random_.Chance(0.4);
  const bool has_downtimes_ = random_.Chance(0.4);
  const bool has_transfers_ = random_.Chance(0.4);
  const bool has_setups_ = random_.Chance(0.4);
  const bool has_cleaning_ = random_.Chance(0.35);
  const bool has_limits_ = random_.Chance(0.3);
  const bool has_waits_ = random_.Chance(0.55);
  const bool has_deadlines_ = random_.Chance(0.2);
  const bool has_weights_ = random_.Chance(0.5);
  const bool has_skips_ = random_.Chance(0.5);
  const bool has_step_families_ = random_.Chance(0.3);
  const int family_count_ = 1 + random_.Below(3);
  const double max_rate_ = std::array{0.0, 0.0, 0.1, 0.5, 1.0}[random_.Below(5)];
  const double clock_ = random_.Chance(0.15) ? 1'750'000'000 : 0;
};

}  // namespace

Problem RandomFloorProblem(uint64_t seed, int job_count) {
  return FloorProblemMaker(seed, job_count).Make();
}

}  // namespace fabsched
