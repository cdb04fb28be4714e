#include "core/special/two_stage/bound/columns/job_types.h"

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <numeric>
#include <span>
#include <tuple>

#include "absl/container/flat_hash_set.h"
#include "core/special/plain_instance.h"
#include "core/special/two_stage/bound/batch_counter.h"

namespace fabsched::special::two_stage {
namespace {

constexpr int64_t kMaxKnapsackCells = 200'000;  // A family's types times its capacity.
constexpr int64_t kUnitsPerMeanSize = 64;       // Rounding then loses under 1% of the volume.

auto TypeKey(const PlainJob& job) {
  return std::tuple(job.family, job.time[0], job.time[1], job.rate, job.release, job.size);
}

void ScaleSizes(std::span<JobType> types, TypeFamily& family) {
  int divisor = 0;
  int64_t volume = 0;
  int64_t jobs = 0;
  for (const JobType& type : types) {
    divisor = std::gcd(divisor, type.size);
    volume += int64_t{type.size} * type.count();
    jobs += type.count();
  }
  const int64_t capacity = family.capacity / divisor;
  const int64_t affordable = std::min(kUnitsPerMeanSize * family.capacity * jobs / volume,
                                      kMaxKnapsackCells / std::max<int64_t>(std::ssize(types), 50));
  const int64_t units = volume <= family.capacity ? 0 : std::min(capacity, affordable);
  for (JobType& type : types) type.size = static_cast<int>(type.size / divisor * units / capacity);
  family.capacity = static_cast<int>(units);
}

}  // namespace

bool JobTypes::AreMoreThan(const PlainInstance& instance, int most) {
  absl::flat_hash_set<decltype(TypeKey(PlainJob()))> keys;
  for (const int job : instance.free_jobs) {
    keys.insert(TypeKey(instance.jobs[job]));
    if (std::ssize(keys) > most) break;
  }
  return std::ssize(keys) + instance.started_count() > most;
}

JobTypes JobTypes::From(const PlainInstance& instance) {
  JobTypes result = {.type_of = std::vector<int>(instance.jobs.size(), -1)};
  std::vector<int> jobs = instance.free_jobs;
  std::ranges::stable_sort(jobs, {}, [&](int job) { return TypeKey(instance.jobs[job]); });

  const SizeMeasures measures(instance);
  BatchCounter counter;
  const PlainJob* previous = nullptr;
  for (const int job : jobs) {
    const PlainJob& data = instance.jobs[job];
    if (previous == nullptr || previous->family != data.family) {
      result.families.push_back({.begin = result.size(), .capacity = instance.capacity});
      counter = BatchCounter();
    }
    if (previous == nullptr || TypeKey(*previous) != TypeKey(data)) {
      result.types.push_back({data, data.size, static_cast<int>(result.families.size()) - 1});
    }
    result.types.back().jobs.push_back(job);
    result.type_of[job] = result.size() - 1;
    result.families.back().end = result.size();
    if (counter.Add(measures, job)) ++result.families.back().least_batches;
    previous = &data;
  }
  for (TypeFamily& family : result.families) {
    ScaleSizes(std::span(result.types).subspan(family.begin, family.end - family.begin), family);
  }

  for (const JobList& batch : instance.started_batches) {
    const int type = result.size();
    result.type_of[batch[0]] = type;
    result.types.push_back({.profile = ProfileOf(instance, batch),
                            .family = static_cast<int>(result.families.size()),
                            .jobs = {batch[0]}});
    result.families.push_back({.begin = type, .end = type + 1, .is_started = true});
  }
  return result;
}

std::vector<int> JobTypes::Counts() const {
  std::vector<int> counts(types.size());
  std::ranges::transform(types, counts.begin(), &JobType::count);
  return counts;
}

int64_t JobTypes::PairCount() const {
  int64_t pairs = 0;
  for (const TypeFamily& family : families) {
    pairs += int64_t{family.end - family.begin} * (family.end - family.begin);
  }
  return pairs;
}

TypeList JobTypes::TypesOf(const JobList& batch) const {
  TypeList list;
  for (const int job : batch) {
    if (type_of[job] >= 0) list.push_back(type_of[job]);
  }
  std::ranges::sort(list);
  return list;
}

}  // namespace fabsched::special::two_stage
