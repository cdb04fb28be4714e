// These files stand for what users have stored. Add to them, and never change them.
#include <fstream>
#include <iterator>
#include <string>

#include "client/files/problem_file.h"
#include "client/files/result_file.h"
#include "fabsched/v1/scheduler_service.pb.h"
#include "gmock/gmock.h"
#include "google/protobuf/util/json_util.h"
#include "gtest/gtest.h"

namespace fabsched::client {
namespace {

std::string StoredPath(const char* name) { return std::string(FABSCHED_STORED_FILES "/") + name; }

// Protobuf's own parser, which refuses any field that the API has lost.
template <typename Message>
Message ParsedStrictly(const char* name) {
  std::ifstream file(StoredPath(name));
  const std::string text(std::istreambuf_iterator<char>(file), {});
  Message message;
  EXPECT_TRUE(google::protobuf::util::JsonStringToMessage(text, &message).ok()) << name;
  return message;
}

TEST(StoredFloorFiles, AProblemOpensWhole) {
  Notes notes;
  const auto file = ReadProblem(StoredPath("0.2/problem.json"), {}, notes);
  ASSERT_TRUE(file.ok()) << file.status();
  EXPECT_THAT(notes, testing::IsEmpty());
  EXPECT_EQ(file->problem.DebugString(),
            ParsedStrictly<v1::Problem>("0.2/problem.json").DebugString());
  EXPECT_EQ(file->problem.jobs(2).ShortDebugString(),
            "id: \"L3\" size: 12 family: \"nitride\" release_time: 45 due_time: -30 "
            "steps { stage: 2 time: 100.5 max_wait: 120 }");
  EXPECT_TRUE(file->problem.jobs(1).has_weight());
}

TEST(StoredFloorFiles, AShopIsItsProblemWithoutTheJobs) {
  Notes notes;
  const auto shop = ReadProblem(StoredPath("0.2/shop.json"), {}, notes);
  ASSERT_TRUE(shop.ok()) << shop.status();
  auto expected = ParsedStrictly<v1::Problem>("0.2/problem.json");
  expected.clear_jobs();
  EXPECT_EQ(shop->problem.DebugString(), expected.DebugString());
}

TEST(StoredFloorFiles, AResultOpensWhole) {
  Notes notes;
  const auto schedule = ReadSchedule(StoredPath("0.2/result.json"), notes);
  ASSERT_TRUE(schedule.ok()) << schedule.status();
  EXPECT_THAT(notes, testing::IsEmpty());
  const auto response = ParsedStrictly<v1::SolveResponse>("0.2/result.json");
  EXPECT_EQ(schedule->DebugString(), response.schedule().DebugString());
  EXPECT_GT(schedule->measures().cost(), response.cost_lower_bound());
  EXPECT_EQ(response.overruns_size(), 1);
}

TEST(StoredRouteFiles, AProblemOpensWhole) {
  Notes notes;
  const auto file = ReadProblem(StoredPath("0.3/problem.json"), {}, notes);
  ASSERT_TRUE(file.ok()) << file.status();
  EXPECT_THAT(notes, testing::IsEmpty());
  EXPECT_EQ(file->problem.DebugString(),
            ParsedStrictly<v1::Problem>("0.3/problem.json").DebugString());
  EXPECT_EQ(file->problem.jobs(1).steps(1).ShortDebugString(),
            R"(stage: 2 time: 100 family: "oxide" id: "oxide" latest_start: 115 )"
            R"(machine_times { machine_id: "F2" time: 80 })");
}

TEST(StoredRouteFiles, AResultOpensWhole) {
  Notes notes;
  const auto schedule = ReadSchedule(StoredPath("0.3/result.json"), notes);
  ASSERT_TRUE(schedule.ok()) << schedule.status();
  EXPECT_THAT(notes, testing::IsEmpty());
  const auto response = ParsedStrictly<v1::SolveResponse>("0.3/result.json");
  EXPECT_EQ(schedule->DebugString(), response.schedule().DebugString());
  for (const char* field : {"step_ids", "start_reason", "start_job_index", "weighted_overrun",
                            "missed_limits", "step_id:", "skipped_jobs"}) {
    EXPECT_THAT(response.DebugString(), testing::HasSubstr(field));
  }
}

}  // namespace
}  // namespace fabsched::client
