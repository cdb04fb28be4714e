#include "core/special/generations/probability_model.h"

#include <algorithm>
#include <utility>

namespace fabsched::special {
namespace {

constexpr int kMostMatesPerLesson = 6;  // Keeps a lesson linear in the jobs when batches are big.
constexpr int kProposedColumns = 38;

}  // namespace

ProbabilityModel::ProbabilityModel(const Instance& instance)
    : instance_(instance), jobs_(instance.jobs.size()) {}

// A new mate takes the place of the least likely one.
void ProbabilityModel::Reinforce(JobModel& model, int mate, float amount) {
  auto* known = std::ranges::find(model.mates, mate, &Mate::job);
  if (known == model.mates.end()) {
    known = std::ranges::min_element(model.mates, {}, &Mate::probability);
    *known = {.job = mate};
  }
  known->probability += amount;
}

void ProbabilityModel::Learn(std::span<const Member> elite, double learning_rate, Random& random) {
  const float rate = std::exchange(has_learnt_, true) ? static_cast<float>(learning_rate) : 1.0F;
  const float amount = rate / static_cast<float>(elite.size());
  for (const int job : instance_.free_jobs) {
    JobModel& model = jobs_[job];
    for (Mate& mate : model.mates) mate.probability *= 1 - rate;
    for (float& key : model.mean_key) key *= 1 - rate;
    model.mean_cost *= 1 - rate;
    for (const Member& member : elite) {
      if (!member.job_costs.empty()) model.mean_cost += amount * member.job_costs[job];
      const int batch = member.batch_of[job];
      model.mean_key[0] += amount * member.batch_keys[0][batch];
      model.mean_key[1] += amount * member.batch_keys[std::min(1, instance_.last_stage())][batch];
      const JobList& mates = member.plan.batches[batch];
      const int count = static_cast<int>(mates.size());
      const int first = random.Below(count);
      for (int step = 0; step < std::min(count, kMostMatesPerLesson); ++step) {
        const int mate = mates[(first + step) % count];
        if (mate != job) Reinforce(model, mate, amount);
      }
    }
  }
}

double ProbabilityModel::MateProbability(int job, int mate) const {
  const auto* const known = std::ranges::find(jobs_[job].mates, mate, &Mate::job);
  return known == jobs_[job].mates.end() ? 0 : known->probability;
}

double ProbabilityModel::Regret(const Member& member, std::span<const int> jobs) const {
  double regret = 0;
  for (const int job : jobs) regret += member.job_costs[job] - jobs_[job].mean_cost;
  return regret;
}

// Returns -1 for a job that is always alone.
int ProbabilityModel::DrawMate(const JobModel& model, Random& random) {
  float total = 0;
  for (const Mate& mate : model.mates) total += mate.probability;
  double draw = random.Unit() * total;
  for (const Mate& mate : model.mates) {
    draw -= mate.probability;
    if (draw < 0) return mate.job;
  }
  return -1;
}

Blueprint ProbabilityModel::Sample(const Member& parent, Random& random) const {
  std::vector<int> order = instance_.free_jobs;
  for (int at = 1; at < std::ssize(order); ++at) std::swap(order[at], order[random.Below(at + 1)]);

  Blueprint child = {.parent = parent, .most_batches = parent.plan.batches.size()};
  std::vector<bool> taken(jobs_.size());
  std::vector<int> drawn_by(jobs_.size(), -1);
  for (const int opener : order) {
    if (taken[opener]) continue;
    JobList batch = {opener};
    drawn_by[opener] = opener;
    int room = instance_.capacity - instance_.jobs[opener].size;
    constexpr int kMostMisses = 6;
    for (int misses = 0; misses < kMostMisses && room > 0;) {
      const int mate = DrawMate(jobs_[batch[random.Below(static_cast<int>(batch.size()))]], random);
      if (mate < 0 || taken[mate] || drawn_by[mate] == opener || instance_.jobs[mate].size > room) {
        ++misses;
        continue;
      }
      batch.push_back(mate);
      drawn_by[mate] = opener;
      room -= instance_.jobs[mate].size;
    }
    // A batch that came out emptier than it need be is better made up from the jobs left over.
    constexpr double kMostRoom = 0.1;
    if (room > kMostRoom * instance_.capacity) continue;
    std::array<float, kMaxKeptStages> keys = {};
    for (const int job : batch) {
      for (int stage = 0; stage < kMaxKeptStages; ++stage) {
        keys[stage] += jobs_[job].mean_key[stage] / static_cast<float>(batch.size());
      }
    }
    for (const int job : batch) taken[job] = true;
    child.batches.push_back({batch, keys[0], keys[1]});
  }

  child.keys.reserve(jobs_.size());
  for (const JobModel& model : jobs_) child.keys.push_back(model.mean_key[0]);
  return child;
}

void ProbabilityModel::Propose(PartnerTable& partners, Random& random) const {
  for (const int job : instance_.free_jobs) {
    for (uint16_t& partner : partners.row(job).first(kProposedColumns)) {
      const int mate = DrawMate(jobs_[job], random);
      if (mate >= 0) partner = mate;
    }
  }
}

}  // namespace fabsched::special
