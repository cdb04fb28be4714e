#include "core/construct/repair_vacancies.h"

#include <algorithm>
#include <array>
#include <tuple>

#include "core/model/timing.h"

namespace fabsched {
namespace {

// The vacancies that all jobs together may try. It covers every pair in a shift's worth of changes,
// and keeps the largest repair to some milliseconds.
constexpr int kVacancyTrials = 200'000;

// A batch of leftover jobs is seldom full or well matched, so each pays more than its share.
constexpr double kNewBatchMarkup = 2;

// A batch as it stands in the plan.
struct Vacancy {
  int batch = 0;
  int room = 0;
  Profile profile;
  std::array<int, kMaxKeptStages> position = {};
  double start = 0;       // Of stage 1.
  double first_rate = 0;  // Before any job joined; vacancies stay sorted by it.
};

class VacancyFiller {
 public:
  VacancyFiller(const Instance& instance, Plan& plan)
      : instance_(instance), plan_(plan), vacancies_(instance.family_count) {
    for (const Vacancy& vacancy : Survey()) {
      if (vacancy.room == 0 || vacancy.batch < instance.started_count()) continue;
      vacancies_[instance.jobs[plan.batches[vacancy.batch][0]].family].push_back(vacancy);
    }
    for (std::vector<Vacancy>& family : vacancies_) {
      std::ranges::stable_sort(family, {}, &Vacancy::first_rate);
    }
  }

  // Tries the `reach` vacancies whose rates are nearest the job's. `companions` is the total size
  // of the jobs with which it could open a batch instead, its own included.
  bool Place(int job, int reach, int64_t companions) {
    const JobData& data = instance_.jobs[job];
    std::vector<Vacancy>& family = vacancies_[data.family];
    const int count = static_cast<int>(family.size());
    const int nearest = static_cast<int>(
        std::ranges::lower_bound(family, data.rate, {}, &Vacancy::first_rate) - family.begin());
    const int first = std::max(0, std::min(nearest - reach / 2, count - reach));

    Vacancy* best = nullptr;
    double least_cost = NewBatchCost(data, companions);
    for (int i = first; i < std::min(count, first + reach); ++i) {
      if (family[i].room < data.size) continue;
      const double cost = JoiningCost(data, family[i]);
      if (cost < least_cost || (cost == least_cost && (!best || family[i].room < best->room))) {
        least_cost = cost;
        best = &family[i];
      }
    }
    if (best == nullptr) return false;
    plan_.batches[best->batch].push_back(job);
    best->profile.Include(data);
    best->room -= data.size;
    return true;
  }

 private:
  // Describes every batch, and weighs the stages on the way.
  std::vector<Vacancy> Survey() {
    const std::vector<Profile> profiles = ProfilesOf(instance_, plan_);
    const std::vector<double> starts = StartTimes(instance_, plan_, 0);
    std::vector<Vacancy> all(profiles.size());
    std::array<double, kMaxKeptStages> loads = {};
    for (int stage = 0; stage < instance_.stage_count; ++stage) {
      int count = 0;
      for (int machine = 0; machine < instance_.machine_count(stage); ++machine) {
        int position = instance_.machines[stage][machine].completed_batches;
        for (const int batch : plan_.sequences[stage][machine]) {
          all[batch].position[stage] = ++position;
          mean_duration_[stage] += Duration(profiles[batch], stage, position);
          ++count;
        }
      }
      loads[stage] = mean_duration_[stage] / instance_.machine_count(stage);
      mean_duration_[stage] /= std::max(count, 1);
    }
    for (int stage = 0; stage < instance_.stage_count; ++stage) {
      const double pressure = loads[stage] > 0 ? loads[stage] / std::ranges::max(loads) : 1;
      weight_[stage] = pressure * pressure / instance_.machine_count(stage);
    }
    for (int batch = instance_.started_count(); batch < std::ssize(all); ++batch) {
      Vacancy& vacancy = all[batch];
      vacancy.batch = batch;
      vacancy.profile = profiles[batch];
      vacancy.first_rate = profiles[batch].rate;
      vacancy.start = starts[batch];
      vacancy.room = instance_.capacity;
      for (const int job : plan_.batches[batch]) vacancy.room -= instance_.jobs[job].size;
    }
    return all;
  }

  double JoiningCost(const JobData& job, const Vacancy& vacancy) const {
    Profile joined = vacancy.profile;
    joined.Include(job);
    if (joined == vacancy.profile) return 0;
    double cost = std::max(0.0, job.release - vacancy.start) / instance_.machine_count(0);
    for (int stage = 0; stage < instance_.stage_count; ++stage) {
      const int position = vacancy.position[stage];
      cost += weight_[stage] *
              (Duration(joined, stage, position) - Duration(vacancy.profile, stage, position));
    }
    return cost;
  }

  // What the job would have to answer for of one more batch.
  double NewBatchCost(const JobData& job, int64_t companions) const {
    double cost = 0;
    for (int stage = 0; stage < instance_.stage_count; ++stage) {
      cost += weight_[stage] * std::max(mean_duration_[stage], job.time[stage]);
    }
    const auto load = static_cast<double>(std::min<int64_t>(companions, instance_.capacity));
    return cost * std::min(1.0, kNewBatchMarkup * job.size / load);
  }

  const Instance& instance_;
  Plan& plan_;
  std::vector<std::vector<Vacancy>> vacancies_;  // By family.
  std::array<double, kMaxKeptStages> mean_duration_ = {};
  // What a unit of time at a stage adds to the makespan: the busier stage counts for more.
  std::array<double, kMaxKeptStages> weight_ = {};
};

}  // namespace

std::vector<int> FillVacancies(const Instance& instance, std::vector<int> jobs, Plan& plan) {
  if (jobs.empty()) return jobs;
  // Large jobs have the fewest places to go, so they choose first.
  std::ranges::sort(jobs, {}, [&](int job) {
    return std::tuple(-instance.jobs[job].size, -instance.jobs[job].rate, job);
  });
  std::vector<int64_t> loose_size(instance.family_count);
  for (const int job : jobs) loose_size[instance.jobs[job].family] += instance.jobs[job].size;

  VacancyFiller filler(instance, plan);
  const int reach = kVacancyTrials / static_cast<int>(jobs.size());
  std::vector<int> left_over;
  for (const int job : jobs) {
    int64_t& companions = loose_size[instance.jobs[job].family];
    if (filler.Place(job, reach, companions)) {
      companions -= instance.jobs[job].size;
    } else {
      left_over.push_back(job);
    }
  }
  return left_over;
}

}  // namespace fabsched
