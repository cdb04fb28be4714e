#include "tests/support/schedules.h"

#include <algorithm>
#include <array>
#include <limits>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"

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
  switch (random.Below(7)) {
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
    default:
      std::swap(batch.operations, other.operations);
      break;
  }
}

}  // namespace

Plan RandomPlan(const Instance& instance, Random& random) {
  Plan plan = Plan::Blank(instance);
  std::vector<int> room(plan.batches.size());
  for (const int job : instance.free_jobs) {
    const JobData& data = instance.jobs[job];
    const int batch_count = static_cast<int>(plan.batches.size());
    int batch = batch_count - random.Below(std::min(batch_count, 3) + 1);
    if (batch == batch_count || room[batch] < data.size ||
        instance.jobs[plan.batches[batch][0]].family != data.family) {
      batch = batch_count;
      plan.batches.emplace_back();
      room.push_back(instance.capacity);
    }
    plan.batches[batch].push_back(job);
    room[batch] -= data.size;
  }
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    for (int batch = stage == 0 ? instance.started_count() : 0; batch < std::ssize(room); ++batch) {
      Sequence& sequence = AnyOf(plan.sequences[stage], random);
      sequence.push_back(batch);
      std::swap(sequence.back(), AnyOf(sequence, random));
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
