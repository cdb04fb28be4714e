#include "core/special/flow_line/stage_sweep.h"

#include <algorithm>
#include <vector>

#include "gtest/gtest.h"
#include "tests/support/sweep.h"

namespace fabsched::special::flow_line {
namespace {

// Sums the chains one by one: each enters a machine at one job, and leaves it at that or a later.
double PlainTotal(const StageWeights& weights, const StageSequences& sequences) {
  double total = 0;
  for (size_t machine = 0; machine < sequences.size(); ++machine) {
    const JobOrder& jobs = sequences[machine];
    for (size_t enter = 0; enter < jobs.size(); ++enter) {
      double chain = weights.arriving[jobs[enter]] + (enter == 0 ? weights.machine[machine] : 0);
      for (size_t leave = enter; leave < jobs.size(); ++leave) {
        chain *= weights.step[jobs[leave]];
        total += chain * weights.leaving[jobs[leave]];
      }
    }
  }
  return total;
}

std::vector<double> RandomWeights(int count, Random& random) {
  std::vector<double> weights(count);
  std::ranges::generate(weights, [&] { return 1 + random.Unit(); });
  return weights;
}

TEST(StageSweep, PricesItsMovesExactlyAndWhenColdOnlyGains) {
  int gains = 0;
  for (uint64_t seed = 0; seed < SweepLength(200); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int job_count = 1 + random.Below(15);
    const int machine_count = 1 + random.Below(4);
    const std::vector<double> step = RandomWeights(job_count, random);
    const std::vector<double> arriving = RandomWeights(job_count, random);
    const std::vector<double> leaving = RandomWeights(job_count, random);
    const std::vector<double> machine = RandomWeights(machine_count, random);
    const StageWeights weights = {step, arriving, leaving, machine};
    StageSequences sequences(machine_count);
    for (int job = 0; job < job_count; ++job) sequences[random.Below(machine_count)].push_back(job);

    StageSweep sweep(job_count);
    std::vector<double> ended(job_count);
    const double hot = sweep.Run(weights, 0.3, random, sequences, ended);
    EXPECT_NEAR(hot, PlainTotal(weights, sequences), 1e-9 * hot);
    const double cold = sweep.Run(weights, 0, random, sequences, ended);
    EXPECT_NEAR(cold, PlainTotal(weights, sequences), 1e-9 * cold);
    EXPECT_LE(cold, hot * (1 + 1e-9));
    gains += cold < 0.99 * hot;

    double through_ends = 0;
    for (int job = 0; job < job_count; ++job) through_ends += ended[job] * leaving[job];
    EXPECT_NEAR(through_ends, cold, 1e-9 * cold);
  }
  EXPECT_GT(gains, FewestHits(100));
}

}  // namespace
}  // namespace fabsched::special::flow_line
