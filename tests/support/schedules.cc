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

// A job in a batch, and the id of its step.
using Listed = std::pair<std::string, std::string>;

Listed TakeLast(Batch& batch) {
  Listed last = {batch.job_ids.back(), batch.step_ids.empty() ? "" : batch.step_ids.back()};
  batch.job_ids.pop_back();
  if (!batch.step_ids.empty()) batch.step_ids.pop_back();
  return last;
}

void Append(const Listed& listed, Batch& batch) {
  if (!listed.second.empty() || !batch.step_ids.empty()) {
    batch.step_ids.resize(batch.job_ids.size());
    batch.step_ids.push_back(listed.second);
  }
  batch.job_ids.push_back(listed.first);
}

void DamageJobs(Batch& batch, Batch& other, Random& random) {
  if (batch.job_ids.empty() || other.job_ids.empty()) return;
  const Listed last = TakeLast(batch);
  switch (random.Below(6)) {
    case 0:
      break;
    case 1:
      Append(last, batch);
      Append(last.second.empty() ? Listed("stranger", "") : Listed(last.first, "odd"), batch);
      break;
    case 2:
      Append(last, batch);
      Append(last, other);
      break;
    case 3:
      Append(last, other);
      break;
    case 4:
      batch.job_ids.clear();
      batch.step_ids.clear();
      break;
    default:
      if (!other.job_ids.empty()) Append(TakeLast(other), batch);
      Append(last, other);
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

}  // namespace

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
    std::vector<std::string> names = batch.job_ids;
    for (size_t entry = 0; entry < std::min(names.size(), batch.step_ids.size()); ++entry) {
      if (!batch.step_ids[entry].empty())
        absl::StrAppend(&names[entry], "/", batch.step_ids[entry]);
    }
    absl::StrAppend(&text, absl::StrJoin(names, " "), ":");
    for (const Operation& operation : batch.operations) {
      absl::StrAppend(&text, " ", operation.machine_id, "#", operation.position, " ",
                      operation.start_time, "-", operation.end_time);
    }
    text += '\n';
  }
  return text;
}

}  // namespace fabsched
