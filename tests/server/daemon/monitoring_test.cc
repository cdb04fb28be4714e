// Metrics and the log.
#include <algorithm>

#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "google/protobuf/struct.pb.h"
#include "google/protobuf/util/json_util.h"
#include "tests/server/server_test.h"

namespace fabsched::server {
namespace {

using google::protobuf::Struct;

class MonitoringTest : public ServerTest {
 protected:
  void SetUp() override { StartServer(); }

  // Waits for that many, and expects every line of the log to be JSON.
  std::vector<Struct> CallLines(size_t count) {
    std::vector<Struct> calls;
    EXPECT_TRUE(Eventually([&] {
      calls.clear();
      std::vector<std::string> lines = absl::StrSplit(server_->log(), '\n');
      lines.pop_back();
      for (const std::string& text : lines) {
        Struct line;
        EXPECT_TRUE(google::protobuf::util::JsonStringToMessage(text, &line).ok()) << text;
        if (line.fields().at("event").string_value() == "call") calls.push_back(line);
      }
      return calls.size() >= count;
    }));
    return calls;
  }
};

TEST_F(MonitoringTest, ConvergenceMetricsAgreeWithWhatTheCallerSaw) {
  const Reply reply = Solve("work_limit: 300000");
  const double first = reply.responses.at(0).schedule().makespan();
  const v1::SolveResponse& last = reply.last();
  EXPECT_EQ(SolveCalls("ok", "work_limit"), 1);
  EXPECT_EQ(Metric("evaluations_total"), last.progress().evaluations());
  EXPECT_EQ(Metric("generations_total"), last.progress().generation());
  EXPECT_NEAR(Metric("improvement_ratio_sum"), 1 - last.schedule().makespan() / first, 1e-9);
  EXPECT_NEAR(Metric("final_gap_ratio_sum"), last.gap(), 1e-9);
  EXPECT_GT(Metric(R"(improvements_total{operator="eda"})") +
                Metric(R"(improvements_total{operator="de"})") +
                Metric(R"(improvements_total{operator="local_search"})"),
            0);
  const std::vector times = {0.0, Metric("time_to_first_schedule_seconds_sum"),
                             Metric("time_to_near_final_seconds_sum"),
                             Metric(R"(call_duration_seconds_sum{method="Solve"})")};
  for (size_t i = 1; i < times.size(); ++i) EXPECT_LT(times[i - 1], times[i]);
  EXPECT_GT(Metric("worker_busy_seconds_total"), 0);
}

TEST_F(MonitoringTest, OnlyCallsThatEndOnTimeHaveAnOverrun) {
  Solve("work_limit: 100");
  Solve("time_limit { nanos: 5000000 }");
  EXPECT_EQ(Metric("deadline_overrun_seconds_count"), 1);
  const double duration = CallLines(2).at(1).fields().at("duration_seconds").number_value();
  EXPECT_GT(Metric("deadline_overrun_seconds_sum"), 0);
  EXPECT_LT(Metric("deadline_overrun_seconds_sum"), duration - 0.00499);
}

TEST_F(MonitoringTest, LiveGaugesFollowTheRunningCalls) {
  auto call = client_->Open(MakeRequest(problem_, kEndless));
  const double first_gap = call->Read().value().gap();
  EXPECT_EQ(Metric("live_calls"), 1);
  EXPECT_EQ(Metric("live_jobs"), 100);
  for (const char* gauge : {"live_gap_mean_ratio", "live_gap_max_ratio"}) {
    EXPECT_THAT(Metric(gauge), testing::AllOf(testing::Gt(0), testing::Le(first_gap + 1e-9)));
  }
  call.reset();
  EXPECT_TRUE(Eventually([&] { return Metric("live_jobs") + Metric("live_gap_max_ratio") == 0; }));
}

TEST_F(MonitoringTest, TheManualListsEveryMetricAndNoSeriesAppearsLater) {
  const auto scrape = [&] { return HttpGet(server_->metrics_address(), "/metrics").text; };
  const std::string fresh = scrape();
  const std::string manual = TextOfFile(FABSCHED_SERVER_MANUAL_PATH);
  int families = 0;
  for (absl::string_view line : absl::StrSplit(fresh, '\n')) {
    if (!absl::ConsumePrefix(&line, "# TYPE fabsched_")) continue;
    ++families;
    EXPECT_THAT(manual, testing::HasSubstr("`" + std::string(line.substr(0, line.find(' ')))));
  }
  EXPECT_GT(families, 0);

  Solve("time_limit {}");
  Solve("threads: -1");
  EXPECT_EQ(client_->Evaluate(ToMessage(problem_), {}).status(), absl::OkStatus());
  EXPECT_EQ(std::ranges::count(scrape(), '\n'), std::ranges::count(fresh, '\n'));
}

TEST_F(MonitoringTest, EachCallLeavesOneJsonLineWithItsRequestId) {
  const std::string request_id = R"(a"b\c {} %s)";
  const Reply reply = Solve("work_limit: 100", {.request_id = request_id});
  problem_.jobs[0] = {.id = "\x1b[31m\n"};
  const Reply invalid = Solve("", {.request_id = std::string(500, 'x')});

  const std::vector<Struct> lines = CallLines(2);
  ASSERT_EQ(lines.size(), 2);
  const auto& solved = lines[0].fields();
  EXPECT_EQ(solved.at("request_id").string_value(), request_id);
  EXPECT_EQ(solved.at("outcome").string_value(), "ok");
  EXPECT_EQ(solved.at("stop_reason").string_value(), "work_limit");
  EXPECT_EQ(solved.at("jobs").number_value(), 100);
  EXPECT_EQ(solved.at("responses").number_value(), reply.responses.size());
  EXPECT_DOUBLE_EQ(solved.at("makespan").number_value(), reply.last().schedule().makespan());
  const auto& refused = lines[1].fields();
  EXPECT_EQ(refused.at("request_id").string_value().size(), 128);
  EXPECT_EQ(refused.at("outcome").string_value(), "invalid");
  EXPECT_EQ(refused.at("error").string_value(), invalid.status.message());
  EXPECT_EQ(server_->log().find('\x1b'), std::string::npos);
}

TEST_F(MonitoringTest, AMissedDeadlineIsToldApartFromAHangUp) {
  const ApiClient stalled(server_->address(), {.tiny_buffers = true});
  ASSERT_EQ(stalled.Health(""), "SERVING");
  // Its responses cannot be sent, so its deadline passes however early the search ends.
  const auto call = stalled.Open(MakeRequest(problem_), {.deadline = absl::Seconds(1)});
  EXPECT_EQ(CallLines(1).at(0).fields().at("outcome").string_value(), "deadline_exceeded");
  EXPECT_EQ(SolveCalls("deadline_exceeded"), 1);
}

// gRPC's client tells the server the earlier call's time-out, since that is under 3% longer.
TEST_F(MonitoringTest, AMissedDeadlineCountsThoughTheClientOverstatedIt) {
  const ApiClient stalled(server_->address(), {.tiny_buffers = true});
  ASSERT_EQ(stalled.Health(""), "SERVING");
  const v1::SolveRequest request = MakeRequest(problem_);
  const auto longer = stalled.Open(request, {.deadline = absl::Seconds(2)});
  const auto shorter = stalled.Open(request, {.deadline = absl::Milliseconds(1'947)});
  ASSERT_EQ(CallLines(2).size(), 2);
  EXPECT_EQ(SolveCalls("deadline_exceeded"), 2);
}

}  // namespace
}  // namespace fabsched::server
