#include <string>

#include "tests/client/files/reading.h"

namespace fabsched::client {
namespace {

using testing::HasSubstr;

TEST(RouteFiles, TakeDatesForLatestStartsAndShortBatches) {
  const Reading reading = ReadBytes(
      R"({"stages": [{"shortBatchesFrom": "2026-12-21 14:00"}, {}], "jobs": [
        {"shortBatchesFrom": "2026-12-21", "releaseTime": -30,
         "steps": [{"latestStart": "2026-12-21", "minWait": 5}, {"latestStart": -10}, {}]}]})",
      {.clock = {.now = "2026-12-21 08:00", .zone = absl::UTCTimeZone()}});
  const v1::Job& job = reading.job(0);
  ASSERT_EQ(job.steps_size(), 3);
  EXPECT_EQ(reading.file.problem.stages(0).short_batches_from(), kDecember21 + 14 * 60);
  EXPECT_FALSE(reading.file.problem.stages(1).has_short_batches_from());
  EXPECT_EQ(job.short_batches_from(), kDecember21);
  EXPECT_EQ(job.release_time(), kDecember21 + 450);
  EXPECT_EQ(job.steps(0).latest_start(), kDecember21 + 24 * 60);
  EXPECT_EQ(job.steps(0).min_wait(), 5);
  EXPECT_EQ(job.steps(1).latest_start(), kDecember21 + 470);
  EXPECT_FALSE(job.steps(2).has_latest_start());
}

TEST(RouteFiles, HaveStageColumnsOnlyUpToTen) {
  const std::string table = "id,size,time,T11\nA,1,5,7\n";
  EXPECT_THAT(Read(table).notes, HasSubstr(R"(ignored the column "T11")"));
  EXPECT_THAT(Read(table, {.rebatching = true}, /*stages=*/11).status.ToString(),
              HasSubstr("a table has columns for at most 10"));
}

// SHIFT has gaps of 10 and 8. ALWAYS has just one downtime, in two pieces, and runs only "b".
std::string NotesOnShifts(const std::string& step) {
  return ReadBytes(R"({"stages": [{"capacity": 1, "machines": [
      {"id": "SHIFT", "timeFactor": 2, "downtimes": [{"startTime": 28, "endTime": 30}, {"startTime": 10, "endTime": 20}]},
      {"id": "ALWAYS", "families": ["b"], "downtimes": [{"startTime": 1, "endTime": 3}, {"startTime": 2, "endTime": 4}]}]}],
      "jobs": [{"id": "K", "size": 1, "steps": [{)" +
                       step + "}]}]}",
                   {})
      .notes;
}

TEST(RouteFiles, NoteAStepThatFitsNoGapOfAnyMachineThatMayRunIt) {
  for (const char* step :
       {R"("stage": 1, "time": 6)",
        R"("stage": 1, "time": 6, "family": "b", "machineIds": ["SHIFT"])",
        R"("stage": 1, "time": 1, "machineTimes": [{"machineId": "SHIFT", "time": 6}])"}) {
    EXPECT_THAT(NotesOnShifts(step), HasSubstr(R"("K" has a step that fits no gap)")) << step;
  }
  for (const char* step :
       {R"("stage": 1, "time": 5)", R"("stage": 1, "time": 6, "family": "b")",
        R"("stage": 7, "time": 6)", R"("stage": 1, "time": 6, "machineIds": ["?"])"}) {
    EXPECT_EQ(NotesOnShifts(step), "") << step;
  }
}

}  // namespace
}  // namespace fabsched::client
