#include "core/special/two_stage/search/tighten.h"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <map>
#include <span>
#include <utility>
#include <vector>

#include "core/special/two_stage/construct/dispatch.h"

namespace fabsched::special::two_stage {
namespace {

constexpr int kLeastTrades = 5000;
constexpr int kTradesPerBatch = 30;

// An even trade unsettles a batch and gains no room, but a few are needed to get out of a corner.
constexpr double kEvenTradeChance = 0.02;
constexpr double kFullHostChance = 0.1;

struct Bin {
  JobList* jobs;
  int room;
};

struct FamilyBins {
  std::vector<Bin*> all;
  std::vector<Bin*> open;  // Those that had room when last looked at.
  int64_t room = 0;
};

int RoomIn(const PlainInstance& instance, const JobList& jobs) {
  int room = instance.capacity;
  for (const int job : jobs) room -= instance.jobs[job].size;
  return room;
}

// Moves one of the first `count` jobs, at random, to the end of them.
int DrawToBack(JobList& jobs, size_t count, Random& random) {
  std::swap(jobs[random.Below(static_cast<int>(count))], jobs[count - 1]);
  return jobs[count - 1];
}

// Offers a job of `victim` to `host`, which may give back jobs that are together no larger.
void Trade(const PlainInstance& instance, Bin& victim, Bin& host, Random& random) {
  const int guest = DrawToBack(*victim.jobs, victim.jobs->size(), random);
  size_t staying = host.jobs->size();
  int gain = instance.jobs[guest].size;
  while (gain > host.room) gain -= instance.jobs[DrawToBack(*host.jobs, staying--, random)].size;
  const bool breaks_up = staying + 1 < host.jobs->size();  // Smaller jobs are easier to place.
  if (gain < 0 || (gain == 0 && !breaks_up && !random.Chance(kEvenTradeChance))) return;

  victim.jobs->pop_back();
  victim.jobs->insert(victim.jobs->end(), host.jobs->begin() + staying, host.jobs->end());
  host.jobs->resize(staying);
  host.jobs->push_back(guest);
  victim.room += gain;
  host.room -= gain;
}

Bin& DrawHost(FamilyBins& family, Random& random) {
  if (random.Chance(kFullHostChance)) {
    return *family.all[random.Below(static_cast<int>(family.all.size()))];
  }
  Bin*& drawn = family.open[random.Below(static_cast<int>(family.open.size()))];
  Bin& host = *drawn;
  if (host.room == 0 || host.jobs->empty()) {
    drawn = family.open.back();
    family.open.pop_back();
  }
  return host;
}

void EmptyBatches(const PlainInstance& instance, std::span<JobList> batches, int count,
                  Random& random) {
  std::vector<Bin> bins;
  bins.reserve(batches.size());
  for (JobList& jobs : batches) bins.push_back({&jobs, RoomIn(instance, jobs)});
  std::ranges::stable_sort(bins, std::greater(), &Bin::room);
  const auto family_of = [&](const Bin& bin) { return instance.jobs[bin.jobs->front()].family; };
  std::map<int, FamilyBins> families;
  for (Bin& bin : bins) {
    FamilyBins& family = families[family_of(bin)];
    family.all.push_back(&bin);
    if (bin.room > 0) family.open.push_back(&bin);
    family.room += bin.room;
  }

  int64_t trades_left = kLeastTrades + kTradesPerBatch * std::ssize(bins);
  for (Bin& victim : bins) {
    FamilyBins& family = families[family_of(victim)];
    // With this much room, some other batch is open for as long as the victim has jobs.
    if (family.room < instance.capacity) continue;
    while (!victim.jobs->empty()) {
      if (--trades_left < 0) return;
      Bin& host = DrawHost(family, random);
      if (&host != &victim && !host.jobs->empty()) Trade(instance, victim, host, random);
    }
    family.room -= instance.capacity;
    if (--count == 0) return;
  }
}

}  // namespace

LinePlan Tighten(const PlainInstance& instance, LinePlan plan, int count, Random& random) {
  std::vector<JobList> batches(plan.batches.begin() + instance.started_count(), plan.batches.end());
  EmptyBatches(instance, batches, count, random);
  if (std::erase_if(batches, [](const JobList& jobs) { return jobs.empty(); }) == 0) return plan;
  return DispatchLike(instance, plan, std::move(batches));
}

}  // namespace fabsched::special::two_stage
