#include "server/daemon/metrics.h"

#include <algorithm>
#include <string>

#include "gmock/gmock.h"
#include "server/daemon/labels.h"

namespace fabsched::server {
namespace {

// Only a race between the last write and the deadline gives a real call such a record.
TEST(Metrics, ACallThatIsNotOkCountsWithoutItsStopReasonAndAddsNoSeries) {
  CallObserver silent;
  const Runtime runtime{.observer = silent};
  Metrics metrics;
  const auto scrape = [&] { return metrics.Scrape(runtime, /*ready=*/true, 0); };
  const std::string fresh = scrape();
  for (size_t index = 0; index < kOutcomeLabels.size(); ++index) {
    metrics.CountCall(
        {.outcome = static_cast<Outcome>(index), .stop_reason = StopReason::kTimeLimit});
  }
  EXPECT_THAT(scrape(), testing::HasSubstr(R"(outcome="ok",stop_reason="time_limit"} 1)"));
  EXPECT_THAT(scrape(), testing::HasSubstr(R"(outcome="deadline_exceeded",stop_reason="none"} 1)"));
  EXPECT_EQ(std::ranges::count(scrape(), '\n'), std::ranges::count(fresh, '\n'));
}

}  // namespace
}  // namespace fabsched::server
