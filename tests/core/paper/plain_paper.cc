#include "tests/core/paper/plain_paper.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <string>

#include "core/special/plain_timing.h"

namespace fabsched::paper {
namespace {

void PlainSwaps(const PlainInstance& instance, std::vector<JobList>& batches) {
  for (size_t second = 1; second < batches.size(); ++second) {
    const Profile one = ProfileOf(instance, batches[second - 1]);
    const Profile two = ProfileOf(instance, batches[second]);
    if (one.rate <= two.rate && one.time[0] < two.time[0])
      batches[second].swap(batches[second - 1]);
  }
}

void PlainSecondStage(const PlainInstance& instance, LinePlan& plan) {
  const std::vector<double> arrival = ReadyTimes(instance, plan, 1);
  std::vector<int> batches(arrival.size());
  std::iota(batches.begin(), batches.end(), 0);
  std::ranges::stable_sort(batches, {}, [&](int batch) { return arrival[batch]; });
  std::vector<Machine> machines = instance.machines[1];
  for (const int batch : batches) {
    const auto end_on = [&](const Machine& machine) {
      return std::max(machine.available_time, arrival[batch]) +
             Duration(ProfileOf(instance, plan.batches[batch]), 1, machine.completed_batches + 1);
    };
    const auto chosen = std::ranges::min_element(machines, {}, end_on);
    chosen->available_time = end_on(*chosen);
    ++chosen->completed_batches;
    plan.sequences[1][chosen - machines.begin()].push_back(batch);
  }
}

double BestFrom(const PlainInstance& instance, const std::vector<int>& order,
                std::vector<int>& cuts) {
  if (std::ssize(cuts) + 1 == instance.machine_count(0)) {
    return Makespan(instance, PlainDecode(instance, order, cuts));
  }
  double best = std::numeric_limits<double>::infinity();
  for (int cut = cuts.empty() ? 0 : cuts.back(); cut <= std::ssize(order); ++cut) {
    cuts.push_back(cut);
    best = std::min(best, BestFrom(instance, order, cuts));
    cuts.pop_back();
  }
  return best;
}

}  // namespace

std::vector<JobList> PlainBatches(const PlainInstance& instance, std::vector<int> order,
                                  int position) {
  std::vector<JobList> batches;
  for (double x = position; !order.empty(); ++x) {
    JobList& batch = batches.emplace_back();
    PlainJob whole;  // The batch as one job.
    std::vector<int> left;
    for (const int index : order) {
      const PlainJob& job = instance.jobs[index];
      const auto admitted = [&] {
        const double grown =
            std::max(whole.time[0], job.time[0]) * std::pow(x, std::max(whole.rate, job.rate));
        return instance.capacity * (grown - whole.time[0] * std::pow(x, whole.rate)) <=
               job.size * job.time[0] * std::pow(x, job.rate);
      };
      if (batch.empty() || (job.family == whole.family &&
                            job.size <= instance.capacity - whole.size && admitted())) {
        batch.push_back(index);
        whole.Include(job);
        whole.size += job.size;
        whole.family = job.family;
      } else {
        left.push_back(index);
      }
    }
    order = left;
  }
  return batches;
}

LinePlan PlainDecode(const PlainInstance& instance, const std::vector<int>& order,
                     std::vector<int> cuts) {
  cuts.insert(cuts.begin(), 0);
  cuts.push_back(static_cast<int>(order.size()));
  LinePlan plan = BlankPlan(instance);
  for (int machine = 0; machine < instance.machine_count(0); ++machine) {
    std::vector<JobList> batches =
        PlainBatches(instance, {order.begin() + cuts[machine], order.begin() + cuts[machine + 1]},
                     instance.machines[0][machine].completed_batches + 1);
    PlainSwaps(instance, batches);
    for (const JobList& batch : batches) {
      plan.sequences[0][machine].push_back(static_cast<int>(plan.batches.size()));
      plan.batches.push_back(batch);
    }
  }
  if (instance.stage_count == 2) PlainSecondStage(instance, plan);
  return plan;
}

double BestOfAllCuts(const PlainInstance& instance, const std::vector<int>& order) {
  std::vector<int> cuts;
  return BestFrom(instance, order, cuts);
}

Problem OneMachine(int capacity, const std::vector<SimpleJob>& jobs) {
  Problem problem = {.stages = {{.capacity = capacity, .machine_count = 1}}};
  for (const auto& [time, size, rate] : jobs) {
    problem.jobs.push_back({.id = std::to_string(problem.jobs.size()),
                            .stage_times = {time},
                            .size = size,
                            .deterioration_rate = rate});
  }
  return problem;
}

}  // namespace fabsched::paper
