#include "server/codec/decode.h"

#include "gmock/gmock.h"
#include "server/codec/inflate.h"
#include "server/codec/wire.h"
#include "server/limits.h"
#include "tests/server/support/messages.h"
#include "tests/support/problems.h"

namespace fabsched::server {
namespace {

using testing::AllOf;
using testing::HasSubstr;

v1::SolveRequest SmallRequest(const std::string& options = "") {
  return MakeRequest(PaperProblem(1, 3, 1, 1), options);
}

SolveOptions DecodedOptions(const std::string& options, int workers = 1) {
  return DecodeSolveRequest(SmallRequest(options).SerializeAsString(), workers).value().options;
}

std::string DecodingFault(const std::string& bytes) {
  const absl::Status status = DecodeSolveRequest(bytes, 1).status();
  EXPECT_EQ(status.code(), absl::StatusCode::kInvalidArgument);
  return std::string(status.message());
}

std::string DecodingFault(const v1::SolveRequest& request) {
  return DecodingFault(request.SerializeAsString());
}

google::protobuf::UnknownFieldSet& RawFields(google::protobuf::Message* message) {
  return *message->GetReflection()->MutableUnknownFields(message);
}

TEST(Decode, KeepsEveryFieldOfAProblem) {
  for (int seed = 0; seed < 100; ++seed) {
    const Problem problem = (seed % 4 == 0 ? RandomProblem : RandomFloorProblem)(seed, seed % 20);
    const v1::SolveRequest request = MakeRequest(problem);
    const std::string bytes = request.SerializeAsString();
    size_t steps = 0;
    for (const Job& job : problem.jobs) steps += job.steps.size() + job.stage_times.size();
    EXPECT_THAT(MeasureRequest(bytes), testing::FieldsAre(seed % 20, steps, bytes.size()));
    EXPECT_EQ(ToMessage(DecodeSolveRequest(bytes, 1).value().problem).DebugString(),
              request.problem().DebugString());
  }
}

TEST(Decode, KeepsEveryOption) {
  const SolveOptions options = DecodedOptions(R"(
      time_limit { seconds: 1 nanos: 500000000 } stall_limit { nanos: 7 } seed: -3 threads: 5
      work_limit: 9 gap_limit: 0.25 generation_limit: 11 algorithm: ALGORITHM_PAPER_VNS
      sequencing_rule: SEQUENCING_RULE_LNPT
      eda_de { population_size: 6 elite_share: 0.1 learning_rate: 0.2 mutation_factor: 0.3
               crossover_rate: 0 })");
  EXPECT_THAT(options,
              testing::FieldsAre(absl::Milliseconds(1'500), Algorithm::kPaperVns, -3, 5, 9, 0.25,
                                 absl::Nanoseconds(7), testing::FieldsAre(6, 0.1, 0.2, 0.3, 0.0),
                                 11, SequencingRule::kLnpt));
}

TEST(Decode, GivesEachAlgorithmOfTheApiItsOwn) {
  for (int number = 1; number <= v1::Algorithm_MAX; ++number) {
    const Algorithm algorithm =
        DecodedOptions("algorithm: " + v1::Algorithm_Name(number)).algorithm;
    EXPECT_EQ(static_cast<int>(algorithm), number - 1);
  }
}

TEST(Decode, TakesNoThreadsToMeanTheWorkers) {
  EXPECT_EQ(DecodedOptions("", 6).threads, 6);
  EXPECT_EQ(DecodedOptions("", 200).threads, 64);
  EXPECT_EQ(DecodedOptions("threads: 9", 6).threads, 9);
}

TEST(Decode, NamesWhatProtobufWouldDropInSilence) {
  v1::SolveRequest request = SmallRequest("algorithm: 42");
  RawFields(&request).AddVarint(77, 1);
  RawFields(request.mutable_problem()->mutable_jobs(2)).AddFixed64(15, 1);
  RawFields(request.mutable_problem()->mutable_jobs(1)).AddFixed64(v1::Job::kSizeFieldNumber, 1);
  RawFields(request.mutable_problem()->mutable_stages(1))
      .AddVarint(v1::Stage::kCapacityFieldNumber, 1ULL << 32);
  EXPECT_THAT(DecodingFault(request),
              AllOf(HasSubstr("request: this server knows no field 77 of fabsched.v1.SolveRequest"),
                    HasSubstr("problem.jobs[2]: this server knows no field 15 of fabsched.v1.Job"),
                    HasSubstr("problem.jobs[1].size: the value is not of type int32"),
                    HasSubstr("problem.stages[1].capacity: 4294967296 does not fit an int32"),
                    HasSubstr("options.algorithm: this server knows no value 42")));
}

TEST(Decode, RefusesMalformedDurations) {
  EXPECT_THAT(DecodingFault(SmallRequest(
                  "time_limit { seconds: 2 nanos: -1 } stall_limit { nanos: 1000000000 }")),
              AllOf(HasSubstr("options.time_limit: seconds 2 and nanos -1 are not a Duration"),
                    HasSubstr("options.stall_limit: seconds 0 and nanos 1000000000 are not")));
  EXPECT_THAT(DecodingFault(SmallRequest("time_limit { seconds: 9223372036854775807 }")),
              HasSubstr("at most 24h"));
}

TEST(Decode, RefusesBytesThatAreNotARequest) {
  EXPECT_THAT(DecodingFault(R"({"problem": {}})"), HasSubstr("send binary protobuf"));
  const std::string whole = SmallRequest().problem().SerializeAsString();
  for (size_t size = 1; size < whole.size(); ++size) {
    v1::SolveRequest request;
    RawFields(&request).AddLengthDelimited(1, whole.substr(0, size));
    const std::string bytes = request.SerializeAsString();
    EXPECT_EQ(DecodeSolveRequest(bytes, 1).ok(), request.ParseFromString(bytes)) << size;
  }
}

TEST(Decode, RefusesAFloodOfEmptyMessagesBeforeParsingIt) {
  std::string batches;
  for (int i = 0; i < kMaxRequestParts; ++i) batches.append("\x0a\x00", 2);
  v1::SolveRequest request = SmallRequest();
  RawFields(&request).AddLengthDelimited(v1::SolveRequest::kInitialScheduleFieldNumber, batches);
  EXPECT_THAT(DecodingFault(request), HasSubstr("more than 1500000 messages and strings"));
}

TEST(Decode, RefusesAListFarPastItsLimitBeforeParsingIt) {
  v1::SolveRequest request = SmallRequest();
  for (int i = 0; i < 5'000; ++i) {
    request.mutable_problem()->mutable_stages(1)->add_machines();
    request.mutable_problem()->mutable_jobs(2)->add_steps();
  }
  EXPECT_THAT(DecodingFault(request),
              AllOf(HasSubstr("stages[1].machines[2000]: the list is far past its limit of 1000"),
                    HasSubstr("jobs[2].steps[2000]: the list is far past its limit of 1000;")));
}

TEST(Inflate, RefusesWhatIsCutShortOrRunsOn) {
  // "hello", as Python's zlib.compress makes it.
  const std::string hello("\x78\x9c\xcb\x48\xcd\xc9\xc9\x07\x00\x06\x2c\x02\x15", 13);
  EXPECT_EQ(Inflate(hello).value(), "hello");
  EXPECT_EQ(Inflate("hello").value(), "hello");
  EXPECT_TRUE(absl::IsInvalidArgument(Inflate(hello.substr(0, 12)).status()));
  EXPECT_TRUE(absl::IsInvalidArgument(Inflate(hello + "!").status()));
}

}  // namespace
}  // namespace fabsched::server
