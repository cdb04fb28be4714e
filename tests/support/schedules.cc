#include "tests/support/schedules.h"

#include <algorithm>
#include <array>
#include <limits>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "core/model/batch_rules.h"

namespace fabsched {
namespace {

template <typename Items>
auto& AnyOf(Items& items, Random& random) {
  return items[random.Below(static_cast<int>(items.size()))];
}

void DamageJobs(Batch& batch, Batch& other, Random& random) {
  if (batch.job_ids.empty() || other.job_ids.empty()) return;
  const std::string id = batch.job_ids.back();
  switch (random.Below(6)) {
    case 0:
      batch.job_ids.pop_back();
      break;
    case 1:
      batch.job_ids.emplace_back("stranger");
      break;
    case 2:
      other.job_ids.push_back(id);
      break;
    case 3:
      batch.job_ids.pop_back();
      other.job_ids.push_back(id);
      break;
    case 4:
      batch.job_ids.clear();
      break;
    default:
      std::swap(batch.job_ids.back(), AnyOf(other.job_ids, random));
      break;
  }
}

void DamageOperations(Batch& batch, Batch& other, Random& random) {
  if (batch.operations.empty() || other.operations.empty()) return;
  constexpr int kMost = std::numeric_limits<int>::max();
  constexpr std::array kOddNumbers = {-kMost - 1, -1, 0, 1, 2, 3, kMost};
  Operation& operation = AnyOf(batch.operations, random);
  switch (random.Below(8)) {
    case 0:
      batch.operations.pop_back();
      break;
    case 1:
      batch.operations.push_back(other.operations[0]);
      break;
    case 2:
      operation.stage = AnyOf(kOddNumbers, random);
      break;
    case 3:
      operation.position = AnyOf(kOddNumbers, random);
      break;
    case 4:
      operation.machine_id = "elsewhere";
      break;
    case 5:
      operation.machine_id = other.operations.back().machine_id;
      break;
    case 6:
      operation.clean_first = !operation.clean_first;
      break;
    default:
      std::swap(batch.operations, other.operations);
      break;
  }
}

std::vector<int> MachinesFor(const Instance& instance, int stage, const JobList& jobs) {
  const BatchLoad load = LoadOf(instance, stage, jobs);
  std::vector<int> machines;
  for (int machine = 0; machine < instance.machine_count(stage); ++machine) {
    if (MayRun(instance, stage, machine, jobs, load)) machines.push_back(machine);
  }
  return machines;
}

// Adds batches that stay together from stage `first` to stage `last`.
void BatchAtRandom(const Instance& instance, int first, int last, LinePlan& plan, Random& random) {
  const int old_count = static_cast<int>(plan.batches.size());
  const auto may_join = [&](JobList jobs, int job) {
    jobs.push_back(job);
    return !MachinesFor(instance, first, jobs).empty() &&
           !MachinesFor(instance, last, jobs).empty();
  };
  for (const int job : instance.free_jobs) {
    if (!instance.step(first, job).visited) continue;
    const int count = static_cast<int>(plan.batches.size());
    int batch = count - random.Below(std::min(count, 3) + 1);
    if (batch == count || batch < old_count || !may_join(plan.batches[batch], job)) {
      batch = count;
      plan.batches.emplace_back();
    }
    plan.batches[batch].push_back(job);
  }
}

}  // namespace

LinePlan RandomPlan(const Instance& instance, Random& random) {
  LinePlan plan = LinePlan::Blank(instance);
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    int batch = 0;
    if (instance.rebatching || stage == 0) {
      batch = static_cast<int>(plan.batches.size());
      BatchAtRandom(instance, stage, instance.rebatching ? stage : instance.last_stage(), plan,
                    random);
    }
    for (; batch < std::ssize(plan.batches); ++batch) {
      const std::vector<int> machines = MachinesFor(instance, stage, plan.batches[batch]);
      Sequence& sequence = plan.sequences[stage][AnyOf(machines, random)];
      sequence.push_back(batch);
      std::swap(sequence.back(), AnyOf(sequence, random));
      if (instance.stages[stage].cleaning && random.Chance(0.25)) plan.Clean(stage, batch);
    }
  }
  return plan;
}

void Damage(Schedule& schedule, Random& random) {
  if (schedule.batches.empty()) return;
  Batch& batch = AnyOf(schedule.batches, random);
  Batch& other = AnyOf(schedule.batches, random);
  if (random.Chance(0.1)) {
    std::swap(batch, schedule.batches.back());
    schedule.batches.pop_back();
  } else if (random.Chance(0.5)) {
    DamageJobs(batch, other, random);
  } else {
    DamageOperations(batch, other, random);
  }
}

std::string Describe(const Schedule& schedule) {
  std::string text;
  for (const Batch& batch : schedule.batches) {
    absl::StrAppend(&text, absl::StrJoin(batch.job_ids, " "), ":");
    for (const Operation& operation : batch.operations) {
      absl::StrAppend(&text, " ", operation.machine_id, "#", operation.position, " ",
                      operation.start_time, "-", operation.end_time);
    }
    text += '\n';
  }
  return text;
}

}  // namespace fabsched
