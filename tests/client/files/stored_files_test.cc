// These files stand for what users have stored. Add to them, and never change them.
#include <string>

#include "client/files/result_file.h"
#include "tests/client/files/reading.h"

namespace fabsched::client {
namespace {

TEST(StoredFiles, OfTheFirstReleaseStillOpen) {
  const std::string folder = FABSCHED_STORED_FILES "/0.1/";
  Notes notes;
  const auto json = ReadProblem(folder + "problem.json", {}, notes);
  const auto csv = ReadProblem(folder + "jobs.csv", {.shop = {folder + "shop.json"}}, notes);
  const auto result = ReadSchedule(folder + "result.json", notes);
  ASSERT_TRUE(json.ok() && csv.ok() && result.ok()) << json.status() << csv.status();
  EXPECT_EQ(json->problem.jobs(2).ShortDebugString(),
            "id: \"L3\" stage_times: 20 stage_times: 100.5 size: 12 deterioration_rate: 0.125 "
            "family: \"nitride\" release_time: 45");
  EXPECT_EQ(csv->problem.DebugString(), json->problem.DebugString());
  EXPECT_EQ(result->batches_size(), 3);
  EXPECT_THAT(notes, testing::IsEmpty());
}

TEST(StoredFiles, WithStepsAndDatesStillOpen) {
  const ReadOptions options = {.shop = {.machines = {1, 2, 1}, .capacities = {50}},
                               .rebatching = true,
                               .clock = {.now = "2026-12-21 08:00", .zone = absl::UTCTimeZone()}};
  for (const std::string name : {"lots.csv", "lots.xlsx"}) {
    Notes notes;
    const auto file = ReadProblem(FABSCHED_STORED_FILES "/0.2/" + name, options, notes);
    ASSERT_TRUE(file.ok()) << file.status();
    EXPECT_EQ(Reading{.file = *file}.jobs(),
              "id: \"007\" size: 25 family: \"oxide\" release_time: 29964030 weight: 2 due_time: "
              "29966400 deadline: 29966760 "
              "steps { stage: 1 time: 30 family: \"sc1\" } steps { stage: 2 time: 240 max_wait: "
              "120 max_time: 270 "
              "machine_ids: \"S2-M1\" machine_ids: \"S2-M2\" } steps { stage: 3 time: 90 }\n"
              "id: \"L2\" size: 12 family: \"nitride\" release_time: 29964120 steps { stage: 1 "
              "time: 20.125 } steps { stage: 3 time: 45 }\n")
        << name;
  }
}

TEST(StoredFiles, WithARowForEachStepStillOpen) {
  const std::string folder = FABSCHED_STORED_FILES "/0.3/";
  const ReadOptions options = {.shop = {folder + "shop.json"},
                               .clock = {.now = "2026-12-21 08:00", .zone = absl::UTCTimeZone()}};
  const auto expected = MessageFrom<v1::Problem>(R"({"jobs": [
      {"id": "L1", "size": 25, "weight": 2, "releaseTime": 29963980, "dueTime": 29966400, "steps": [
        {"id": "10", "stage": 1, "time": 20, "family": "sc1", "latestStart": 29964030},
        {"id": "20", "stage": 2, "time": 100, "family": "oxide", "maxWait": 120, "maxTime": 120,
         "machineIds": ["F1", "F2"]},
        {"id": "30", "stage": 1, "time": 10, "family": "sc1", "minWait": 30},
        {"id": "100", "stage": 2, "time": 60, "family": "anneal", "maxWait": 30, "machineIds": ["F2"]}]},
      {"id": "L2", "size": 12, "family": "oxide", "releaseTime": 29964000,
       "steps": [{"id": "0010", "stage": 2, "time": 100}]}]})");
  for (const std::string name : {"steps.csv", "steps.xlsx"}) {
    Notes notes;
    const auto file = ReadProblem(folder + name, options, notes);
    ASSERT_TRUE(file.ok()) << file.status();
    EXPECT_EQ(Reading{.file = *file}.jobs(), Reading{.file = {expected}}.jobs()) << name;
  }
}

}  // namespace
}  // namespace fabsched::client
