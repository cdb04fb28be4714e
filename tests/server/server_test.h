// A fixture with a real fabsched-server on loopback.
#pragma once

#include <csignal>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "gmock/gmock.h"
#include "tests/server/support/api_client.h"
#include "tests/server/support/eventually.h"
#include "tests/server/support/http_get.h"
#include "tests/server/support/messages.h"
#include "tests/server/support/server_process.h"
#include "tests/support/problems.h"
#include "tests/support/schedule_checker.h"

namespace fabsched::server {

MATCHER_P2(IsError, code, text, "") {
  return arg.code() == code && arg.message().find(text) != absl::string_view::npos;
}

class ServerTest : public testing::Test {
 protected:
  // Longer than any test, so that only the test ends the call.
  static constexpr const char* kEndless = "time_limit { seconds: 290 }";

  void StartServer(std::vector<std::string> flags = {}, const ChannelSettings& channel = {}) {
    flags.insert(flags.begin(), "--workers=2");
    server_.emplace(flags);
    if (server_->address().empty()) throw std::runtime_error(server_->log());
    client_.emplace(server_->address(), channel);
  }

  // A clean exit also shows that the server's sanitizers, if it has any, found nothing.
  void TearDown() override {
    client_.reset();
    if (!server_) return;
    server_->Signal(SIGTERM);
    EXPECT_EQ(server_->Wait(), 0) << server_->log();
  }

  Reply Solve(const std::string& options, const CallSettings& settings = {}) {
    return client_->Solve(MakeRequest(problem_, options), settings);
  }

  // A call that has had its first response, and runs until it is destroyed.
  std::unique_ptr<OpenCall> OpenEndless() {
    auto call = client_->Open(MakeRequest(problem_, kEndless));
    EXPECT_TRUE(call->Read().has_value());
    return call;
  }

  double Metric(const std::string& series) {
    return ScrapeMetric(server_->metrics_address(), "fabsched_" + series);
  }

  double SolveCalls(const std::string& outcome, const std::string& stop_reason = "none") {
    return Metric(R"(calls_total{method="Solve",outcome=")" + outcome + R"(",stop_reason=")" +
                  stop_reason + R"("})");
  }

  // Overrun that is priced is in the cost.
  auto OverrunAndCost(const v1::Schedule& schedule) const {
    const Objective weights = problem_.objective.value_or(Objective());
    const bool priced = weights.weighted_overrun + weights.missed_limits > 0;
    return std::pair(priced ? 0 : schedule.measures().overrun(), schedule.measures().cost());
  }

  void ExpectNoWorse(const v1::SolveResponse& response, const v1::SolveResponse& previous) const {
    EXPECT_EQ(previous.stop_reason(), v1::STOP_REASON_UNSPECIFIED);
    EXPECT_LE(OverrunAndCost(response.schedule()), OverrunAndCost(previous.schedule()));
    EXPECT_GE(response.lower_bound(), previous.lower_bound());
    EXPECT_GE(response.cost_lower_bound(), previous.cost_lower_bound());
  }

  // Expects promises 1 and 3 of a whole call.
  void ExpectSoundStream(const Reply& reply, v1::StopReason stop_reason) {
    ASSERT_EQ(reply.status, absl::OkStatus());
    EXPECT_EQ(reply.last().stop_reason(), stop_reason);
    const v1::SolveResponse* previous = nullptr;
    for (const v1::SolveResponse& response : reply.responses) {
      const v1::Schedule& schedule = response.schedule();
      EXPECT_TRUE(IsFeasibleAndMeasured(problem_, FromMessage(schedule)));
      EXPECT_LE(response.lower_bound(), schedule.makespan());
      EXPECT_LE(response.cost_lower_bound(), schedule.measures().cost());
      if (previous != nullptr) ExpectNoWorse(response, *previous);
      previous = &response;
    }
  }

  Problem problem_ = PaperProblem(/*seed=*/1, /*job_count=*/100, 2, 3);
  std::optional<ServerProcess> server_;
  std::optional<ApiClient> client_;
};

}  // namespace fabsched::server
