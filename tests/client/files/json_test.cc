#include "client/files/json.h"

#include <algorithm>
#include <string>

#include "client/files/problem_file.h"
#include "client/files/result_file.h"
#include "client/generate/generate.h"
#include "fabsched/v1/scheduler_service.pb.h"
#include "tests/client/matchers.h"

namespace fabsched::client {
namespace {

template <typename Message = v1::Problem>
absl::StatusOr<Message> Parsed(const std::string& json) {
  const TextFile file = {"f.json", json};
  Message message;
  const absl::Status status = ParseJson(file, file.text, message);
  return status.ok() ? absl::StatusOr<Message>(message) : status;
}

template <typename Message>
void ExpectSameAsProtobuf(const std::string& json) {
  const absl::StatusOr<Message> parsed = Parsed<Message>(json);
  ASSERT_TRUE(parsed.ok()) << parsed.status();
  EXPECT_EQ(parsed->DebugString(), MessageFrom<Message>(json).DebugString());
}

TEST(ParseJson, AgreesWithProtobufsOwnParser) {
  ExpectSameAsProtobuf<v1::Problem>(
      R"({"stages": [{"capacity": 6.0, "machine_count": "2", "id": null}], "startedBatches": [],
          "jobs": [{"id": "\u00e9\ud83d\ude00", "stage_times": [1e-3, "2.5", "Infinity"]}, {}]})");
  ExpectSameAsProtobuf<v1::SolveResponse>(
      R"({"progress": {"elapsed": "1.250s", "evaluations": "9007199254740993", "generation": 7},
          "stopReason": "STOP_REASON_OPTIMAL", "schedule": {}})");
  ExpectSameAsProtobuf<v1::Problem>(ToJsonDocument(GenerateProblem({.kind = ProblemKind::kFab})));
}

TEST(ParseJson, KeepsWhatIsPresentButZeroOrEmpty) {
  const std::string json = R"({"rebatching": true, "objective": {}, "previousSchedule": {},
      "stages": [{"cleaning": {}, "setups": [{"fromFamily": ""}, {"toFamily": null}],
                  "machines": [{"lastFamily": "", "downtimes": [{}]}]}],
      "jobs": [{"weight": 0, "dueTime": 0, "steps": [{"family": "", "maxWait": 0}]}]})";
  ExpectSameAsProtobuf<v1::Problem>(json);
  EXPECT_EQ(Parsed(ToJsonDocument(*Parsed(json)))->DebugString(),
            MessageFrom<v1::Problem>(json).DebugString());
}

TEST(ParseJson, GivesLineColumnAndPath) {
  EXPECT_THAT(Parsed("{\"jobs\": [{},\n  {\"id\": \"é\", \"size\": 2.5}]}").status(),
              IsBadInput("f.json, line 2, column 23: jobs[1].size: expected a whole number"));
  EXPECT_THAT(Parsed(R"({"jobs": [{"stageTimes": [1,"2,5"]}]})").status(),
              IsBadInput("column 29: jobs[0].stageTimes[1]: expected a number such as 2.5, but "
                         "found \"2,5\""));
}

TEST(ParseJson, RefusesUnknownAndDuplicateFields) {
  EXPECT_THAT(
      Parsed(R"({"jobs": [{"size": 1, "wafers": 2}]})").status(),
      IsBadInput("column 23: jobs[0]: unknown field \"wafers\"; the fields of Job are id,"));
  EXPECT_THAT(Parsed(R"({"jobs": [{"releaseTime": 1, "release_time": 2}]})").status(),
              IsBadInput("\"release_time\" is given twice"));
  EXPECT_THAT(Parsed(R"({"jobs": [], "jobs": []})").status(), IsBadInput("given twice"));
}

TEST(ParseJson, RefusesValuesOfTheWrongShape) {
  EXPECT_THAT(Parsed("[]").status(), IsBadInput("expected a Problem in { }, but found a list"));
  EXPECT_THAT(Parsed(R"({"jobs": {}})").status(), IsBadInput("jobs: expected a list"));
  EXPECT_THAT(Parsed(R"({"jobs": [null]})").status(), IsBadInput("jobs[0]: expected an object"));
  EXPECT_THAT(Parsed(R"({"jobs": [{"id": 7}]})").status(), IsBadInput("expected text in quotes"));
  EXPECT_THAT(Parsed(R"({"jobs": [{"size": true}]})").status(), IsBadInput("but found true"));
  EXPECT_THAT(Parsed(R"({"jobs": [{"size": 3e9}]})").status(), IsBadInput("at most 2147483647"));
  EXPECT_THAT(Parsed(R"({"jobs": [{"stageTimes": [[1]]}]})").status(), IsBadInput("found a list"));
  EXPECT_THAT(Parsed(R"({"jobs": [{"releaseTime": "1e999"}]})").status(), IsBadInput("a number"));
  EXPECT_THAT(Parsed(R"({"jobs": [{"releaseTime": "0X10"}]})").status(), IsBadInput("a number"));
  EXPECT_THAT(Parsed(R"({"jobs": [{"size": "0X10"}]})").status(), IsBadInput("a whole number"));
}

TEST(ParseJson, ExplainsSlipsOfSyntax) {
  EXPECT_THAT(Parsed("{\"jobs\": [{},\n]}").status(), IsBadInput("line 2, column 1: jobs[1]: not"));
  EXPECT_THAT(Parsed("{\"jobs\": [{},\n]}").status(), IsBadInput("a comma just before"));
  EXPECT_THAT(Parsed("{ // night\n}").status(), IsBadInput("JSON has no comments"));
  EXPECT_THAT(Parsed("{'jobs': []}").status(), IsBadInput("straight double quotes"));
  EXPECT_THAT(Parsed("{\"jobs\": [").status(), IsBadInput("ends too soon"));
  EXPECT_THAT(Parsed(R"({"jobs": [{"size": NaN}]})").status(), IsBadInput("Give a finite number"));
  EXPECT_THAT(Parsed("{} {}").status(), IsBadInput("column 4: not valid JSON"));
}

TEST(ToJson, KeepsEveryBitAndEveryCharacter) {
  v1::Schedule schedule;
  schedule.set_makespan(1.7e9 + 0.1 + 0.2);
  schedule.add_batches()->add_job_ids("[{\\\"}]\x1b\xc2\x9b\\");
  schedule.add_batches();
  const std::string json = ToJsonDocument(schedule);
  EXPECT_EQ(MessageFrom<v1::Schedule>(json).SerializeAsString(), schedule.SerializeAsString());
  EXPECT_EQ(std::ranges::count(json, '\n'), 4) << json;
  EXPECT_EQ(json.find_first_of("\x1b\x9b"), std::string::npos);
}

double StoredMakespan(const std::string& text, Notes& notes) {
  const absl::StatusOr<v1::Schedule> schedule = ParseSchedule({"r", text}, notes);
  EXPECT_TRUE(schedule.ok()) << schedule.status();
  return schedule.ok() ? schedule->makespan() : -1;
}

TEST(ParseSchedule, TakesAResultARunOrAScheduleAlone) {
  const std::string run = "{\"schedule\":{\"makespan\":9}}\n{\"schedule\":{\"makespan\":8}}\n";
  Notes notes;
  EXPECT_EQ(StoredMakespan("{\n\"schedule\": {\"makespan\": 7}\n}", notes), 7);
  EXPECT_EQ(StoredMakespan("{\"batches\": [], \"makespan\": 6}", notes), 6);
  EXPECT_EQ(StoredMakespan(run + "\n", notes), 8);
  EXPECT_THAT(notes, testing::IsEmpty());
  EXPECT_EQ(StoredMakespan(run + "{\"schedule\":{\"makes", notes), 8);
  EXPECT_THAT(notes, testing::ElementsAre(testing::HasSubstr("cut short")));
  EXPECT_THAT(ParseSchedule({"r", run + "{\"schedule\": 1}\n"}, notes).status(),
              IsBadInput("line 3, column 14"));
  EXPECT_THAT(ParseSchedule({"r", "{\"jobs\": []}"}, notes).status(), IsBadInput("no schedule"));
}

TEST(ProblemFile, AddsTheLinesOfTheJobsThatTheServiceNames) {
  const ProblemFile file = {.name = "f.csv", .job_lines = {2, 5}};
  const absl::Status status = file.WithJobLines(
      absl::InvalidArgumentError("jobs[1]: the id is that of jobs[0]\nstages[0]: no\njobs[9]: no"));
  EXPECT_EQ(status.message(),
            "f.csv, lines 5 and 2: jobs[1]: the id is that of jobs[0]\nstages[0]: no\njobs[9]: no");
}

}  // namespace
}  // namespace fabsched::client
