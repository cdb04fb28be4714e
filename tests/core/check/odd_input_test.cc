// Whatever is admitted, however odd, must be safe to index, plan and measure.
#include <array>
#include <cmath>
#include <limits>
#include <string>
#include <vector>

#include "core/check/admission.h"
#include "core/model/to_schedule.h"
#include "gtest/gtest.h"
#include "tests/core/check/fault_matchers.h"
#include "tests/support/problems.h"
#include "tests/support/schedule_checker.h"
#include "tests/support/schedules.h"
#include "tests/support/sweep.h"

namespace fabsched {
namespace {

// Gives a few fields of a problem odd values.
class Oddities {
 public:
  explicit Oddities(Random& random) : random_(random) {}

  void Change(Problem& problem) {
    Change(problem.stages, problem.jobs, problem.started_batches, problem.pinned_batches);
    if (random_.Chance(0.05)) problem.rebatching = !problem.rebatching;
  }

 private:
  template <typename Value, size_t kCount>
  void Replace(Value& value, const std::array<Value, kCount>& choices) {
    if (random_.Chance(0.01)) value = choices[random_.Below(kCount)];
  }

  void Change(double& value) { Replace(value, std::array{0.0, -1.0, 300.0, 9e299, -9e299, kNan}); }
  void Change(int& value) {
    Replace(value, std::array{-1, 0, 1, 2, 3, std::numeric_limits<int>::max()});
  }
  void Change(std::string& id) {
    Replace(id, std::array<std::string, 7>{"", "J0", "J1", "s1", "s2", "M1.1", "M2.1"});
  }

  void Change(std::optional<double>& value) {
    if (random_.Chance(0.01)) value = value ? std::nullopt : std::optional(1.0);
    if (value) Change(*value);
  }

  template <typename Entry>
  void Change(std::vector<Entry>& list) {
    for (Entry& entry : list) Change(entry);
    if (!list.empty() && random_.Chance(0.01)) list.push_back(list.front());
    if (!list.empty() && random_.Chance(0.01)) list.erase(list.begin());
  }

  template <typename... Fields>
    requires(sizeof...(Fields) > 1)
  void Change(Fields&... fields) {
    (Change(fields), ...);
  }

  void Change(Stage& it) { Change(it.min_size, it.short_batches_from, it.family_limits); }
  void Change(FamilyLimit& it) { Change(it.capacity, it.min_size); }
  void Change(Job& it) {
    Change(it.id, it.size, it.release_time, it.weight, it.short_batches_from, it.steps,
           it.queue_limits);
  }
  void Change(Step& it) {
    Change(it.stage, it.id, it.time, it.min_wait, it.max_time, it.latest_start,
           it.deterioration_rate, it.machine_times, it.machine_ids);
  }
  void Change(MachineTime& it) { Change(it.machine_id, it.time); }
  void Change(QueueLimit& it) { Change(it.from_step, it.to_step, it.max_wait); }
  void Change(StartedBatch& it) { Change(it.job_ids); }
  void Change(Batch& it) { Change(it.job_ids, it.step_ids, it.operations); }
  void Change(Operation& it) { Change(it.stage, it.machine_id, it.position); }

  Random& random_;
};

TEST(OddInputTest, WhatIsAdmittedHasAFeasibleScheduleWithFiniteMeasures) {
  int refused = 0;
  int skipping = 0;
  for (int seed = 0; seed < SweepLength(8'000); ++seed) {
    Problem problem = RandomRouteProblem(seed, 1 + seed % 5);
    problem.skip_bad_jobs = seed % 2 == 0;
    Random random(seed);
    Oddities(random).Change(problem);
    const absl::StatusOr<Admission> admission = Admit(problem);
    if (!admission.ok()) {
      ++refused;
      continue;
    }
    const auto& [instance, skipped] = *admission;
    skipping += skipped.count() > 0 ? 1 : 0;
    ASSERT_EQ(instance.job_count() + skipped.count(), problem.jobs.size()) << "seed " << seed;
    const Schedule schedule = ToSchedule(instance, RandomPlan(instance, random));
    ASSERT_TRUE(IsArrangement(skipped.DropFrom(problem), schedule)) << "seed " << seed;
    const Measures& measures = schedule.measures;
    ASSERT_TRUE(std::isfinite(schedule.makespan + measures.cost + measures.flow_time +
                              measures.overrun + measures.weighted_overrun))
        << "seed " << seed;
  }
  EXPECT_GT(refused, FewestHits(1'000));
  EXPECT_GT(skipping, FewestHits(500));
}

}  // namespace
}  // namespace fabsched
