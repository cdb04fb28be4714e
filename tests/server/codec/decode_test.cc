#include "server/codec/decode.h"

#include <array>
#include <utility>

#include "core/model/limits.h"
#include "gmock/gmock.h"
#include "server/codec/encode.h"
#include "server/codec/inflate.h"
#include "server/codec/request_size.h"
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

RequestSize SizeOf(const Problem& problem) {
  RequestSize size;
  for (const Stage& stage : problem.stages)
    size.listed_machines += static_cast<int>(stage.machines.size());
  for (const Job& job : problem.jobs) {
    ++size.jobs;
    size.steps += static_cast<int>(job.steps.size() + job.stage_times.size());
    size.queue_limits += static_cast<int>(job.queue_limits.size());
    for (const Step& step : job.steps)
      size.machine_times += static_cast<int>(step.machine_times.size());
  }
  return size;
}

TEST(Decode, KeepsAndCountsEveryFieldOfAProblem) {
  constexpr std::array kKinds = {RandomProblem, RandomFloorProblem, RandomRouteProblem};
  for (int seed = 0; seed < 150; ++seed) {
    Problem problem = kKinds[seed % 3](seed, seed % 20);
    problem.skip_bad_jobs = seed % 2 == 0;
    const v1::SolveRequest request = MakeRequest(problem);
    const std::string bytes = request.SerializeAsString();
    const RequestSize size = SizeOf(problem);
    EXPECT_THAT(MeasureRequest(bytes),
                testing::FieldsAre(size.jobs, size.steps, size.queue_limits, size.machine_times,
                                   size.listed_machines, bytes.size()));
    EXPECT_EQ(ToMessage(DecodeSolveRequest(bytes, 1).value().problem).DebugString(),
              request.problem().DebugString());
  }
}

TEST(RequestSize, RefusesEachTotalOnlyPastItsLimit) {
  const RequestSize largest = {kMaxJobs, kMaxSteps, kMaxQueueLimits, kMaxMachineTimes,
                               kMaxMachines};
  EXPECT_EQ(largest.Check(), absl::OkStatus());
  for (const auto& [count, words] : {std::pair{&RequestSize::jobs, "20001 jobs exceed"},
                                     {&RequestSize::steps, "200001 steps exceed"},
                                     {&RequestSize::queue_limits, "200001 queue_limits exceed"},
                                     {&RequestSize::machine_times, "500001 machine_times exceed"},
                                     {&RequestSize::listed_machines, "10001 machines exceed"}}) {
    RequestSize size = largest;
    ++(size.*count);
    EXPECT_THAT(size.Check().ToString(), HasSubstr(words));
  }
  EXPECT_EQ((RequestSize{.jobs = 9, .steps = 18, .queue_limits = 9'000}.weight()), 4'500);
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
    request.mutable_problem()->mutable_jobs(1)->add_queue_limits();
  }
  EXPECT_THAT(DecodingFault(request),
              AllOf(HasSubstr("stages[1].machines[2000]: the list is far past its limit of 1000"),
                    HasSubstr("jobs[1].queue_limits[2000]: the list is far past its limit of 1000"),
                    HasSubstr("jobs[2].steps[2000]: the list is far past its limit of 1000;")));
}

TEST(Decode, BlamesNoJobForAClientOfAnotherVersionOrForTheShop) {
  v1::SolveRequest request = SmallRequest();
  request.mutable_problem()->set_skip_bad_jobs(true);
  RawFields(request.mutable_problem()->mutable_jobs(2)).AddFixed64(15, 1);
  RawFields(request.mutable_problem()->mutable_stages(0))
      .AddLengthDelimited(v1::Stage::kIdFieldNumber, "\xff");
  EXPECT_THAT(DecodingFault(request),
              AllOf(HasSubstr("problem.jobs[2]: this server knows no field 15"),
                    HasSubstr("problem.stages[0].id: ")));
}

// The figures of docs/api.md. A batch of one job shares nothing, so it takes most for a step.
TEST(Encode, AStepTakesAtMostSixtyBytesAndItsIds) {
  const auto bytes_of_a_step = [](size_t id_bytes, size_t step_id_bytes) {
    const Operation operation = {kMaxStages,
                                 std::string(id_bytes, 'm'),
                                 kMaxCompletedBatches + kMaxSteps,
                                 1,
                                 2,
                                 true,
                                 1,
                                 StartReason::kLimit,
                                 0};
    SolveResult result;
    result.schedule.batches.assign(200, {{std::string(id_bytes - step_id_bytes, 'j')},
                                         {operation},
                                         {std::string(step_id_bytes, 's')}});
    const size_t before = EncodeSolveResponse(result).size();
    result.schedule.batches.push_back(result.schedule.batches.front());
    return EncodeSolveResponse(result).size() - before;
  };
  EXPECT_LE(bytes_of_a_step(32, 16), 53 + 2 * 32);
  EXPECT_LE(bytes_of_a_step(2 * kMaxIdBytes, kMaxIdBytes), 60 + 4 * kMaxIdBytes);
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
