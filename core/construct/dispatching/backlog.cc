#include "core/construct/dispatching/backlog.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "core/construct/draft/growing_batch.h"

namespace fabsched::drafting {
namespace {

// These keep the time of one decision from growing with the backlog.
constexpr int kJobsInSight = 128;
constexpr int kFewestMates = 24;
constexpr int kMostMates = 2048;
constexpr int kBatchesOfMates = 3;

constexpr int kWordBits = 64;
int WordOf(int rank) { return rank / kWordBits; }
uint64_t BitOf(int rank) { return uint64_t{1} << (rank % kWordBits); }

}  // namespace

Backlog::Backlog(const Instance& instance, const Urgency& urgency, std::span<const int> jobs)
    : instance_(instance),
      urgency_(urgency),
      rank_of_(instance.jobs.size(), kNoRank),
      started_(instance.jobs.size()) {
  for (const JobList& batch : instance.started_batches) started_[batch.front()] = &batch;
  std::vector<std::pair<double, int>> ranked;
  ranked.reserve(jobs.size());
  for (const int job : jobs) ranked.emplace_back(urgency.Rank(job), job);
  std::ranges::sort(ranked);
  for (const auto& [rank, job] : ranked) {
    const int stage = urgency.lead_stage(job);
    rank_of_[job] = static_cast<int>(lines_[stage].entries.size());
    lines_[stage].entries.push_back(
        {job, instance.jobs[job].size,
         started_[job] == nullptr ? BatchingFamily(instance, stage, job) : kNoFamily});
  }
  for (int stage = 0; stage < instance.stage_count; ++stage) Index(stage);
}

void Backlog::Index(int stage) {
  Line& line = lines_[stage];
  line.waiting.resize(WordOf(static_cast<int>(line.entries.size()) + kWordBits - 1));
  line.runnable.assign(instance_.machine_count(stage), line.waiting);
  std::vector<int> last_of_family(BatchingFamilyCount(instance_, stage), kNoRank);
  for (int rank = 0; rank < std::ssize(line.entries); ++rank) {
    Entry& entry = line.entries[rank];
    line.waiting[WordOf(rank)] |= BitOf(rank);
    const MachineSet& machines = instance_.step(stage, entry.job).machines;
    const auto allow = [&](int machine) { line.runnable[machine][WordOf(rank)] |= BitOf(rank); };
    if (const JobList* started = started_[entry.job]) {
      const BatchLoad load = LoadOf(instance_, stage, *started);
      machines.ForEach([&](int machine) {
        if (MayRun(instance_, stage, machine, *started, load)) allow(machine);
      });
      continue;
    }
    machines.ForEach(allow);
    entry.previous = std::exchange(last_of_family[entry.family], rank);
    if (entry.previous != kNoRank) line.entries[entry.previous].next = rank;
  }
}

std::vector<int> Backlog::FirstOfFamilies(int stage, int machine, int most_families) const {
  const Line& line = lines_[stage];
  const Bits& runnable = line.runnable[machine];
  std::vector<int> firsts;
  firsts.reserve(most_families);
  absl::InlinedVector<int, 16> families;
  int seen = 0;
  for (int word = 0; word < std::ssize(runnable); ++word) {
    for (uint64_t bits = line.waiting[word] & runnable[word]; bits != 0; bits &= bits - 1) {
      const Entry& entry = line.entries[word * kWordBits + std::countr_zero(bits)];
      if (entry.family == kNoFamily || std::ranges::count(families, entry.family) == 0) {
        families.push_back(entry.family);
        firsts.push_back(entry.job);
      }
      if (++seen == kJobsInSight || std::ssize(firsts) == most_families) return firsts;
    }
  }
  return firsts;
}

std::vector<int> Backlog::Mates(int job, int machine) const {
  const int stage = urgency_.lead_stage(job);
  const Line& line = lines_[stage];
  const int64_t enough = int64_t{kBatchesOfMates} *
                         CapacityFor(instance_, stage, machine, instance_.step(stage, job).family);
  std::vector<int> mates;
  mates.reserve(kFewestMates);
  int64_t size = 0;
  for (int rank = rank_of_[job], seen = 0; rank != kNoRank && seen < kMostMates; ++seen) {
    if (seen >= kFewestMates && size >= enough) break;
    const Entry& entry = line.entries[rank];
    size += entry.size;
    if ((line.runnable[machine][WordOf(rank)] & BitOf(rank)) != 0) mates.push_back(entry.job);
    rank = entry.next;
  }
  return mates;
}

void Backlog::Remove(int job) {
  const int rank = rank_of_[job];
  if (rank == kNoRank) return;  // Its started batch waited as another job.
  Line& line = lines_[urgency_.lead_stage(job)];
  const Entry& entry = line.entries[rank];
  line.waiting[WordOf(rank)] &= ~BitOf(rank);
  if (entry.previous != kNoRank) line.entries[entry.previous].next = entry.next;
  if (entry.next != kNoRank) line.entries[entry.next].previous = entry.previous;
}

}  // namespace fabsched::drafting
