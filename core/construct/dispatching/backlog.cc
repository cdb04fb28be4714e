#include "core/construct/dispatching/backlog.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "core/construct/draft/growing_batch.h"

namespace fabsched {
namespace {

// These keep the time of one decision from growing with the backlog.
constexpr int kJobsInSight = 128;
constexpr int kFewestMates = 24;
constexpr int kMostMates = 2048;
constexpr int kBatchesOfMates = 3;

}  // namespace

Backlog::Backlog(const Instance& instance, const Urgency& urgency, std::span<const int> jobs)
    : instance_(instance), entries_(instance.jobs.size()) {
  for (const JobList& batch : instance.started_batches) entries_[batch.front()].started = &batch;
  std::vector<std::pair<double, int>> ranked;
  ranked.reserve(jobs.size());
  for (const int job : jobs) ranked.emplace_back(urgency.Rank(job), job);
  std::ranges::sort(ranked);
  for (const auto& [rank, job] : ranked) {
    Entry& entry = entries_[job];
    entry.stage = urgency.lead_stage(job);
    entry.rank = static_cast<int>(lines_[entry.stage].jobs.size());
    lines_[entry.stage].jobs.push_back(job);
  }
  for (int stage = 0; stage < instance.stage_count; ++stage) Index(stage);
}

void Backlog::Index(int stage) {
  Line& line = lines_[stage];
  line.waiting.resize((line.jobs.size() + kWordBits - 1) / kWordBits);
  line.runnable.assign(instance_.machine_count(stage), line.waiting);
  std::vector<int> last_of_family(BatchingFamilyCount(instance_, stage), kNoJob);
  for (const int job : line.jobs) {
    Entry& entry = entries_[job];
    const int word = entry.rank / kWordBits;
    const uint64_t bit = uint64_t{1} << (entry.rank % kWordBits);
    line.waiting[word] |= bit;
    const MachineSet& machines = instance_.step(stage, job).machines;
    if (entry.started != nullptr) {
      const BatchLoad load = LoadOf(instance_, stage, *entry.started);
      machines.ForEach([&](int machine) {
        if (MayRun(instance_, stage, machine, *entry.started, load)) {
          line.runnable[machine][word] |= bit;
        }
      });
      continue;
    }
    machines.ForEach([&](int machine) { line.runnable[machine][word] |= bit; });
    entry.previous = std::exchange(last_of_family[BatchingFamily(instance_, stage, job)], job);
    if (entry.previous != kNoJob) entries_[entry.previous].next = job;
  }
}

std::vector<int> Backlog::FirstOfFamilies(int stage, int machine, int most_families) const {
  const Line& line = lines_[stage];
  std::vector<int> firsts;
  absl::InlinedVector<int, 16> families;
  int seen = 0;
  for (int word = 0; word < std::ssize(line.waiting); ++word) {
    uint64_t bits = line.waiting[word] & line.runnable[machine][word];
    for (; bits != 0; bits &= bits - 1) {
      const int job = line.jobs[word * kWordBits + std::countr_zero(bits)];
      if (StartedBatchOf(job) != nullptr) {
        firsts.push_back(job);
      } else if (const int family = BatchingFamily(instance_, stage, job);
                 std::ranges::count(families, family) == 0) {
        families.push_back(family);
        firsts.push_back(job);
      }
      if (++seen == kJobsInSight || std::ssize(firsts) == most_families) return firsts;
    }
  }
  return firsts;
}

std::vector<int> Backlog::Mates(int job, int machine) const {
  const int stage = entries_[job].stage;
  const int64_t enough = int64_t{kBatchesOfMates} *
                         CapacityFor(instance_, stage, machine, instance_.step(stage, job).family);
  std::vector<int> mates;
  mates.reserve(kFewestMates);
  int64_t size = 0;
  for (int seen = 0; job != kNoJob && seen < kMostMates; job = entries_[job].next, ++seen) {
    if (seen >= kFewestMates && size >= enough) break;
    size += instance_.jobs[job].size;
    if (instance_.step(stage, job).machines.Has(machine)) mates.push_back(job);
  }
  return mates;
}

void Backlog::Remove(int job) {
  const Entry& entry = entries_[job];
  if (entry.stage == kNoStage) return;
  lines_[entry.stage].waiting[entry.rank / kWordBits] &= ~(uint64_t{1} << (entry.rank % kWordBits));
  if (entry.previous != kNoJob) entries_[entry.previous].next = entry.next;
  if (entry.next != kNoJob) entries_[entry.next].previous = entry.previous;
}

}  // namespace fabsched
