// Requests that are too large or too many, beside ordinary calls.
#include <future>
#include <vector>

#include "core/model/limits.h"
#include "tests/server/server_test.h"

namespace fabsched::server {
namespace {

using absl::StatusCode;
using testing::AnyOf;
using testing::Each;
using testing::ElementsAre;

constexpr const char* kSolvePath = "/fabsched.v1.SchedulerService/Solve";

// A mebibyte of a request. Repeated, it makes a problem with ever more jobs, of overlong ids.
std::string Mebibyte() {
  v1::SolveRequest request;
  request.mutable_problem()->add_jobs()->set_id(std::string((1 << 20) - 12, 'x'));
  return request.SerializeAsString();
}

class MemoryTest : public ServerTest {
 protected:
  void StartWithOrdinaryCalls(int count, const std::vector<std::string>& flags = {}) {
    StartServer(flags);
    for (int i = 0; i < count; ++i) calls_.push_back(OpenEndless());
  }

  void ExpectUnharmed() {
#if !defined(__SANITIZE_ADDRESS__)  // It holds on to freed memory.
    const double peak = server_->MemoryMegabytes("VmHWM");
    RecordProperty("peak_megabytes", static_cast<int>(peak));
    EXPECT_LT(peak, 600);
#endif
    EXPECT_EQ(client_->Health("readiness"), "SERVING");
    EXPECT_TRUE(Eventually([&] { return Metric("live_calls") == std::ssize(calls_); }));
    calls_.clear();
    EXPECT_TRUE(Eventually([&] { return Metric("live_calls") == 0; }));
    EXPECT_EQ(Solve("time_limit {}").status, absl::OkStatus());
  }

  std::vector<std::unique_ptr<OpenCall>> calls_;
};

TEST_F(MemoryTest, AGibibyteIsRefusedLongBeforeItHasArrived) {
  StartWithOrdinaryCalls(64);
  for (const char* path :
       {kSolvePath, "/fabsched.v1.SchedulerService/Evaluate", "/grpc.health.v1.Health/Check"}) {
    EXPECT_THAT(client_->SendBytes(path, Mebibyte(), 1024, /*calls=*/1),
                ElementsAre(IsError(StatusCode::kResourceExhausted, "16777216")));
  }
  ExpectUnharmed();
}

TEST_F(MemoryTest, AGibibyteIsRefusedOverIpv6Too) {
  if (!HasIpv6Loopback()) GTEST_SKIP() << "This machine has no IPv6";
  StartWithOrdinaryCalls(1, {"--listen=[::1]:0"});
  EXPECT_THAT(client_->SendBytes(kSolvePath, Mebibyte(), 1024, /*calls=*/1),
              ElementsAre(IsError(StatusCode::kResourceExhausted, "16777216")));
  ExpectUnharmed();
}

TEST_F(MemoryTest, TwoHundredLargeRequestsOnTheOrdinaryCallsOwnConnection) {
  StartWithOrdinaryCalls(64);
  EXPECT_THAT(client_->SendBytes(kSolvePath, Mebibyte(), 15, /*calls=*/200),
              Each(IsError(StatusCode::kUnavailable, "try again")));
  ExpectUnharmed();
}

TEST_F(MemoryTest, TwoHundredLargeRequestsOnConnectionsOfTheirOwn) {
  StartWithOrdinaryCalls(1);
  const std::string mebibyte = Mebibyte();
  std::vector<std::future<std::vector<absl::Status>>> senders(200);
  for (auto& sender : senders) {
    sender = std::async(std::launch::async, [&] {
      return ApiClient(server_->address()).SendBytes(kSolvePath, mebibyte, 15, /*calls=*/1);
    });
  }
  for (auto& sender : senders) {
    EXPECT_THAT(sender.get(), ElementsAre(AnyOf(IsError(StatusCode::kUnavailable, "try again"),
                                                IsError(StatusCode::kInvalidArgument, "jobs"))));
  }
  ExpectUnharmed();
}

TEST_F(MemoryTest, CompressedRequestsAreServedButInflatedOnlyToTheLimit) {
  for (const Compression compression : {Compression::kGzip, Compression::kDeflate}) {
    StartServer({}, {.compression = compression});
    ExpectSoundStream(Solve("work_limit: 100"), v1::STOP_REASON_WORK_LIMIT);
    EXPECT_THAT(client_->SendBytes(kSolvePath, Mebibyte(), 17, /*calls=*/1),
                ElementsAre(IsError(StatusCode::kResourceExhausted, "16777216")));
  }
}

TEST_F(MemoryTest, LongRoutesAndLongListsTakeMoreOfTheJobBudget) {
  StartServer();
  const auto live_jobs = [&] {
    const auto call = OpenEndless();
    return Metric("live_jobs");
  };
  problem_.stages[0].machine_count = 0;
  for (int i = 0; i < kMaxMachinesPerStage; ++i) {
    problem_.stages[0].machines.push_back({.id = std::string(250, 'M') + std::to_string(i)});
  }
  const size_t bytes = MakeRequest(problem_, kEndless).ByteSizeLong();
  EXPECT_EQ(live_jobs(), bytes / 1024);
  EXPECT_TRUE(Eventually([&] { return Metric("live_jobs") == 0; }));

  problem_ = PaperProblem(1, 100, 2, 3);
  problem_.rebatching = true;
  problem_.stages.resize(6, problem_.stages[0]);
  for (Job& job : problem_.jobs) job.stage_times.resize(6, job.stage_times[0]);
  EXPECT_EQ(live_jobs(), 300);
}

}  // namespace
}  // namespace fabsched::server
