#include "core/special/two_stage/search/packing.h"

#include <algorithm>
#include <array>

#include "core/special/two_stage/search/exchanges.h"
#include "gtest/gtest.h"
#include "tests/core/special/two_stage/search/search_case.h"
#include "tests/support/problems.h"
#include "tests/support/sweep.h"

namespace fabsched::special::two_stage {
namespace {

void ExpectPartAsCounted(const SearchSpace& space, const Packing& packing, Part part) {
  Lanes inside = {};
  Lanes rest = {};
  int size = 0;
  for (const int job : packing.jobs(packing.batch_of(part.job))) {
    const bool in_part = part.extent == Part::kBatch ||
                         (part.extent >= Part::kJob && job == part.job) ||
                         (part.extent == Part::kPair && job == packing.next(part.job));
    (in_part ? inside : rest) = Max(in_part ? inside : rest, space.lanes(job));
    size += in_part ? space.size(job) : 0;
  }
  ASSERT_EQ(packing.size(part), size);
  for (int lane = 0; lane < 4; ++lane) {
    ASSERT_EQ(packing.lanes(part)[lane], inside[lane]);
    ASSERT_EQ(packing.lanes_without(part)[lane], rest[lane]);
  }
}

TEST(PackingTest, EveryPartStaysAsARecountWouldHaveIt) {
  for (int seed = 0; seed < SweepLength(30); ++seed) {
    SCOPED_TRACE(seed);
    Problem problem = PaperProblem(seed, 25, 2, 2);
    for (Stage& stage : problem.stages) stage.capacity = 3 + seed;
    const SearchCase test(problem);
    Packing packing(test.space, test.first);
    ProposalSource proposals(test.instance.free_jobs, test.likeness.table(), seed);
    ExchangeBlock block(test.space.most_batches());
    for (int round = 0; round < 30; ++round) {
      packing.Reorder(proposals.Next().job);
      block.ListJobExchanges(packing, proposals, 10);
      block.TryEach(packing, [&](Part going, Part coming, float) {
        packing.Exchange(going, coming);
        return true;
      });
      for (const int job : test.instance.free_jobs) {
        ASSERT_GE(packing.room_beside(job), 0);
        ASSERT_EQ(packing.room_beside(job) + packing.size({job, Part::kBatch}), 3 + seed);
        for (const Part::Extent extent : {Part::kNothing, Part::kJob, Part::kPair, Part::kBatch}) {
          ASSERT_NO_FATAL_FAILURE(ExpectPartAsCounted(test.space, packing, {job, extent}));
        }
      }
    }
  }
}

}  // namespace
}  // namespace fabsched::special::two_stage
