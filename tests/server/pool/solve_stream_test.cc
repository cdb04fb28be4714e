#include "server/pool/solve_stream.h"

#include <deque>
#include <future>
#include <random>

#include "gmock/gmock.h"
#include "server/pool/live_streams.h"
#include "tests/server/pool/stream_fakes.h"
#include "tests/server/support/eventually.h"

namespace fabsched::server {
namespace {

using State = FakeSink::State;

// Keeps a worker from every slice, with tasks that each post the next.
void Flood(Pool& pool, const std::shared_ptr<std::atomic<bool>>& flooding) {
  if (*flooding) pool.Post([&pool, flooding] { Flood(pool, flooding); });
}

class SolveStreamTest : public testing::Test {
 protected:
  void TearDown() override {
    stream_->Cancel();
    EXPECT_TRUE(Eventually([&] {
      sink_.EndWrite(*stream_, false);
      return sink_.state() != State::kOpen;
    }));
  }

  void Start() { stream_->Start(std::move(owned_solver_), timing_); }

  // Waits for the next response, and takes it.
  Progress Read() {
    EXPECT_TRUE(Eventually([&] { return sink_.written().size() > responses_read_; }));
    const Progress response = sink_.written().at(responses_read_++);
    EXPECT_TRUE(sink_.EndWrite(*stream_, true));
    return response;
  }

  void AwaitSlices(int count) {
    const int64_t target = sink_.evaluations() + count;
    EXPECT_TRUE(Eventually([&] { return sink_.evaluations() >= target; }));
  }

  // Keeps both workers from all other work until the promise is kept.
  std::promise<void> OccupyPool() {
    std::promise<void> release;
    const std::shared_future<void> released = release.get_future();
    const auto held = std::make_shared<std::atomic<int>>(0);
    for (int worker = 0; worker < 2; ++worker) {
      pool_.Post([=] {
        ++*held;
        released.wait();
      });
    }
    EXPECT_TRUE(Eventually([&] { return *held == 2; }));
    return release;
  }

  FakeSink sink_;
  size_t responses_read_ = 0;
  std::unique_ptr<FakeSolver> owned_solver_ = std::make_unique<FakeSolver>();
  FakeSolver& solver_ = *owned_solver_;
  SolveStream::Timing timing_ = {.reader_timeout = absl::InfiniteDuration()};
  Timer timer_;
  Pool pool_{2};
  std::shared_ptr<SolveStream> stream_ = std::make_shared<SolveStream>(pool_, timer_, sink_);
};

TEST_F(SolveStreamTest, SendsTheFirstScheduleBeforeAnySliceAndThenOnlyNews) {
  timing_.queued = absl::Seconds(7);
  Start();
  const Progress first = Read();
  EXPECT_EQ(first.evaluations, 0);
  EXPECT_EQ(first.elapsed, absl::Seconds(7));
  AwaitSlices(20);
  EXPECT_EQ(sink_.written().size(), 1);
  solver_.Reach(100, 50);
  EXPECT_EQ(Read().lower_bound, 50);
  solver_.Reach(90, 50);
  EXPECT_EQ(Read().makespan, 90);
}

TEST_F(SolveStreamTest, SendsWhenAnyMeasureOrTheCostBoundImproves) {
  solver_.Set(&Progress::overrun, 9);
  solver_.Set(&Progress::flow_time, 9);
  Start();
  Read();
  for (const auto figure :
       {&Progress::overrun, &Progress::cost, &Progress::flow_time, &Progress::cost_lower_bound}) {
    solver_.Set(figure, 5);
    EXPECT_EQ(Read().*figure, 5);
  }
}

TEST_F(SolveStreamTest, HoldsNewsBackForTheIntervalButNeverTheLastResponse) {
  timing_.response_interval = absl::Hours(1);
  solver_.GainPerSlice(1e-6);
  Start();
  Read();
  AwaitSlices(20);
  solver_.Stop(StopReason::kOptimal);
  EXPECT_EQ(Read().stop_reason, StopReason::kOptimal);
  EXPECT_TRUE(Eventually([&] { return sink_.state() == State::kDelivered; }));
}

TEST_F(SolveStreamTest, SendsHeldBackNewsThoughNoSliceFollows) {
  std::promise<void> release = OccupyPool();
  timing_.response_interval = absl::Milliseconds(30);
  const absl::Duration start = SteadyClock().Now();
  Start();
  solver_.Reach(90, 0);
  Read();
  EXPECT_EQ(Read().makespan, 90);
  EXPECT_GE(SteadyClock().Now() - start, timing_.response_interval);
  release.set_value();
}

TEST_F(SolveStreamTest, EndsOnTimeWithoutATurnInThePool) {
  std::promise<void> release = OccupyPool();
  timing_.stop_at = SteadyClock().Now() + absl::Milliseconds(20);
  Start();
  Progress response = Read();
  if (!response.stop_reason) response = Read();
  EXPECT_EQ(response.stop_reason, StopReason::kTimeLimit);
  EXPECT_EQ(sink_.state(), State::kDelivered);
  release.set_value();
}

TEST_F(SolveStreamTest, SearchesOnWhileAWriteIsOutstandingAndThenSendsTheNewest) {
  timing_.write_on_pool = true;
  Start();
  for (const double makespan : {90, 80, 70}) {
    solver_.Reach(makespan, 0);
    AwaitSlices(5);
  }
  EXPECT_EQ(Read().makespan, 100);
  EXPECT_EQ(Read().makespan, 70);
}

TEST_F(SolveStreamTest, CancellingStopsTheSearchAtOnceAndClosesAfterTheWrite) {
  Start();
  stream_->Cancel();
  EXPECT_TRUE(solver_.progress().stop_reason.has_value());
  EXPECT_EQ(sink_.state(), State::kOpen);
  Read();
  EXPECT_EQ(sink_.state(), State::kUnanswered);
}

TEST_F(SolveStreamTest, SendsNothingIfCancelledBeforeItStarts) {
  stream_->Cancel();
  Start();
  EXPECT_EQ(sink_.state(), State::kUnanswered);
  EXPECT_TRUE(sink_.written().empty());
}

TEST_F(SolveStreamTest, LeavesThePoolWithoutAnotherTurn) {
  std::promise<void> release = OccupyPool();
  Start();
  Read();
  stream_->Cancel();
  const auto flooding = std::make_shared<std::atomic<bool>>(true);
  for (int worker = 0; worker < 2; ++worker) Flood(pool_, flooding);
  release.set_value();
  EXPECT_TRUE(Eventually([&] { return stream_.use_count() == 1; }));
  *flooding = false;
}

TEST_F(SolveStreamTest, AbandonsACallerThatDoesNotRead) {
  timing_.reader_timeout = absl::Milliseconds(5);
  Start();
  AwaitSlices(100);
  EXPECT_FALSE(sink_.abandoned()) << "the time-out counts from the end of the search";
  solver_.Stop(StopReason::kWorkLimit);
  EXPECT_TRUE(Eventually([&] { return sink_.abandoned(); }));
}

TEST_F(SolveStreamTest, LiveStreamsReportGapsAndInterrupt) {
  LiveStreams streams;
  streams.Add(stream_);
  Start();
  Read();
  EXPECT_THAT(streams.gaps(), testing::ElementsAre(0.25));
  streams.Interrupt();
  EXPECT_EQ(Read().stop_reason, StopReason::kInterrupted);
  EXPECT_THAT(streams.gaps(), testing::IsEmpty());
}

TEST_F(SolveStreamTest, LiveStreamsInterruptALatecomer) {
  LiveStreams streams;
  streams.Interrupt();
  streams.Add(stream_);
  Start();
  EXPECT_EQ(Read().stop_reason, StopReason::kInterrupted);
}

// Limits, cancellations, interruptions, failed writes and time-outs all race. The sinks check the
// rules of a reactor.
TEST(SolveStreams, EachCloseExactlyOnceWhateverHappens) {
  constexpr int kStreams = 200;
  std::mt19937 random(1);
  const auto soon = [&] { return absl::Microseconds(random() % 20'000); };
  std::deque<FakeSink> sinks(kStreams);
  Timer timer;
  Pool pool(3);
  std::vector<std::shared_ptr<SolveStream>> streams;
  for (FakeSink& sink : sinks) {
    const auto stream = streams.emplace_back(std::make_shared<SolveStream>(pool, timer, sink));
    const SolveStream::Timing timing = {.stop_at = SteadyClock().Now() + soon(),
                                        .response_interval = soon() / 10,
                                        .reader_timeout = soon() / 4,
                                        .write_on_pool = random() % 2 == 0};
    pool.Post([=] {
      auto solver = std::make_unique<FakeSolver>();
      solver->GainPerSlice(1e-6);
      stream->Start(std::move(solver), timing);
    });
    if (random() % 3 == 0) timer.Set(SteadyClock().Now() + soon(), [=] { stream->Cancel(); });
    if (random() % 3 == 0) pool.PostLong([=] { stream->Interrupt(); });
  }
  EXPECT_TRUE(Eventually([&] {
    for (int i = 0; i < kStreams; ++i) sinks[i].EndWrite(*streams[i], random() % 20 != 0);
    return std::ranges::count(sinks, State::kOpen, &FakeSink::state) == 0;
  }));
  for (const FakeSink& sink : sinks) {
    const std::vector<Progress> written = sink.written();
    EXPECT_TRUE(std::ranges::is_sorted(written, std::greater(), &Progress::makespan));
    for (size_t i = 0; i + 1 < written.size(); ++i) EXPECT_FALSE(written[i].stop_reason);
    EXPECT_TRUE(sink.state() != State::kDelivered || written.back().stop_reason);
  }
}

TEST_F(SolveStreamTest, WithPricedLimitsALowerCostIsNewsThoughTheOverrunRises) {
  timing_.priced_limits = true;
  Start();
  Read();
  solver_.Set(&Progress::overrun, 5);
  solver_.Set(&Progress::cost, 90);
  const Progress next = Read();
  EXPECT_EQ(next.overrun, 5);
  EXPECT_EQ(next.cost, 90);
}

}  // namespace
}  // namespace fabsched::server
