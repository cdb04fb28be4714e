// Promise 4 of docs/api.md for a call with only a deadline, on a clock that the test moves.
#include <future>
#include <memory>

#include "grpcpp/server_builder.h"
#include "server/host.h"
#include "tests/server/server_test.h"
#include "tests/support/fake_clock.h"

namespace fabsched::server {
namespace {

class DeadlineTest : public ServerTest {
 protected:
  // So long that the real time a test takes is lost in it. The margin is then 4%.
  static constexpr absl::Duration kDeadline = absl::Hours(100);

  void SetUp() override {
    grpc::ServerBuilder builder;
    int port = 0;
    builder.AddListeningPort("127.0.0.1:0", grpc::InsecureServerCredentials(), &port);
    host_ = Host::Start(builder, {}, silent_, clock_);
    ASSERT_NE(host_, nullptr);
    client_.emplace("127.0.0.1:" + std::to_string(port));
  }

  // Returns once the search has begun.
  std::unique_ptr<OpenCall> OpenWithDeadline(absl::Duration deadline) {
    auto call = client_->Open(MakeRequest(problem_), {.deadline = deadline});
    EXPECT_TRUE(call->Read().has_value());
    return call;
  }

  // Moves the clock, and waits for every alarm that is then due.
  void AdvanceTo(absl::Duration time) {
    clock_.Advance(time - clock_.Now());
    Timer& timer = host_->runtime().timer;
    timer.Set(-absl::InfiniteDuration(), [] {});  // A new first alarm wakes the timer.
    const auto rung = std::make_shared<std::promise<void>>();
    timer.Set(time, [rung] { rung->set_value(); });
    rung->get_future().wait();
  }

  bool IsSearching() { return !host_->runtime().streams.gaps().empty(); }

  FakeClock clock_;
  CallObserver silent_;
  std::unique_ptr<Host> host_;
};

TEST_F(DeadlineTest, TheSearchUsesAllOfItButTheMargin) {
  const auto call = OpenWithDeadline(kDeadline);
  AdvanceTo(0.955 * kDeadline);
  EXPECT_TRUE(IsSearching());
  AdvanceTo(0.97 * kDeadline);  // The client may have rounded the deadline up by 1%.
  ASSERT_FALSE(IsSearching());
  ExpectSoundStream(call->Finish(), v1::STOP_REASON_TIME_LIMIT);
}

// gRPC's client tells the server the earlier call's time-out, since that is under 3% longer.
TEST_F(DeadlineTest, ItIsKeptAfterALongerCall) {
  ASSERT_EQ(Solve("time_limit {}", {.deadline = kDeadline}).status, absl::OkStatus());
  const absl::Duration shorter = 0.975 * kDeadline;
  const auto call = OpenWithDeadline(shorter);
  AdvanceTo(shorter - absl::Seconds(1));
  ASSERT_FALSE(IsSearching());
  ExpectSoundStream(call->Finish(), v1::STOP_REASON_TIME_LIMIT);
}

}  // namespace
}  // namespace fabsched::server
