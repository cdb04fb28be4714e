#include "server/pool/pool.h"

#include <array>
#include <atomic>
#include <latch>
#include <memory>
#include <string>

#include "gtest/gtest.h"
#include "tests/server/support/eventually.h"
#include "tests/support/fake_clock.h"

namespace fabsched::server {
namespace {

// Holds a worker until it is opened.
class Gate {
 public:
  void Pass() {
    ++arrived_;
    open_.wait(false);
  }
  bool Reached(int count = 1) {
    return Eventually([&] { return arrived_ >= count; });
  }
  void Open() {
    open_ = true;
    open_.notify_all();
  }
  int arrived() const { return arrived_; }

 private:
  std::atomic<int> arrived_ = 0;
  std::atomic<bool> open_ = false;
};

TEST(Pool, RunsShortTasksThenLongOnesThenSlices) {
  std::string order;
  Gate gate;
  std::latch done(1);
  Pool pool(1);
  pool.Post([&] { gate.Pass(); });
  EXPECT_TRUE(gate.Reached());
  pool.Share(1, [&] {
    order += 's';
    done.count_down();
    return SliceResult::kFinished;
  });
  pool.PostLong([&] { order += 'L'; });
  pool.Post([&] { order += '1'; });
  pool.Post([&] { order += '2'; });
  EXPECT_EQ(pool.busy_workers(), 1);
  gate.Open();
  done.wait();
  EXPECT_EQ(order, "12Ls");
}

TEST(Pool, ResumesALongTaskAfterShortOnesAndBeforeOtherLongOnes) {
  std::string order;
  Gate gate;
  {
    Pool pool(1);
    pool.PostLong([&] {
      gate.Pass();
      pool.ResumeLong([&] { order += 'R'; });
    });
    EXPECT_TRUE(gate.Reached());
    pool.PostLong([&] { order += 'L'; });
    pool.Post([&] { order += '1'; });
    gate.Open();
  }
  EXPECT_EQ(order, "1RL");
}

TEST(Pool, LongTasksLeaveAWorkerFree) {
  Gate gate;
  std::atomic<int> slices = 0;
  {
    Pool pool(3);
    for (int i = 0; i < 5; ++i) pool.PostLong([&] { gate.Pass(); });
    EXPECT_TRUE(gate.Reached(2));
    pool.Share(1, [&] { return ++slices < 100 ? SliceResult::kWorked : SliceResult::kFinished; });
    EXPECT_TRUE(Eventually([&] { return slices == 100; }));
    EXPECT_EQ(gate.arrived(), 2);
    gate.Open();
  }
  EXPECT_EQ(gate.arrived(), 5);
}

// Searches whose slices take the given milliseconds of a fake clock, on one worker.
class PoolShares : public testing::Test {
 protected:
  static constexpr absl::Duration kEnd = absl::Seconds(3);

  void Share(int search, int threads, int slice_milliseconds) {
    pool_.Share(threads, [=, this] {
      if (clock_.Now() >= kEnd) {
        ++finished_;
        return SliceResult::kFinished;
      }
      clock_.Advance(absl::Milliseconds(slice_milliseconds));
      used_.at(search) += slice_milliseconds;
      if (after_slice_) after_slice_();
      return SliceResult::kWorked;
    });
  }

  FakeClock clock_;
  std::array<int, 3> used_ = {};
  std::function<void()> after_slice_;
  std::atomic<int> finished_ = 0;
  Pool pool_{1, clock_};
};

TEST_F(PoolShares, AreEqualInTimeWhateverTheThreadsAndSlices) {
  pool_.Post([&] {
    Share(0, /*threads=*/1, /*slice_milliseconds=*/1);
    Share(1, /*threads=*/64, /*slice_milliseconds=*/1);
    Share(2, /*threads=*/1, /*slice_milliseconds=*/10);
  });
  ASSERT_TRUE(Eventually([&] { return finished_ == 3; }));
  for (const int used : used_) EXPECT_NEAR(used, 1000, 10);
  EXPECT_EQ(pool_.busy_time(), clock_.Now());
}

TEST_F(PoolShares, GiveANewcomerNoCreditForThePast) {
  after_slice_ = [&] {
    if (clock_.Now() == absl::Seconds(2)) Share(1, 1, 1);
  };
  Share(0, 1, 1);
  ASSERT_TRUE(Eventually([&] { return finished_ == 2; }));
  EXPECT_NEAR(used_[1], 500, 5);
}

TEST_F(PoolShares, AreKeptAgainstAnEndlessStreamOfShortSearches) {
  std::function<void()> share_short_search = [&] {
    pool_.Share(1, [&] {
      if (clock_.Now() >= kEnd) {
        ++finished_;
      } else {
        clock_.Advance(absl::Milliseconds(1));
        share_short_search();
      }
      return SliceResult::kFinished;
    });
  };
  pool_.Post([&] {
    Share(0, 1, 1);
    share_short_search();
  });
  ASSERT_TRUE(Eventually([&] { return finished_ == 2; }));
  EXPECT_GE(used_[0], 1000);
  EXPECT_LE(used_[0], 1500);
}

TEST(Pool, RunsASearchOnAsManyWorkersAsItHasThreads) {
  Gate gate;
  std::atomic<int> others = 0;
  Pool pool(4);
  pool.Share(3, [&] {
    gate.Pass();
    return SliceResult::kFinished;
  });
  EXPECT_TRUE(gate.Reached(3));
  pool.Share(1, [&] { return ++others < 100 ? SliceResult::kWorked : SliceResult::kFinished; });
  EXPECT_TRUE(Eventually([&] { return others == 100; }));
  EXPECT_EQ(gate.arrived(), 3);
  gate.Open();
}

TEST(Pool, ParksABlockedSearchUntilASliceReturns) {
  Gate first;
  Gate both;
  std::atomic<int> slices = 0;
  std::atomic<bool> released = false;
  Pool pool(2);
  pool.Share(2, [&] {
    if (++slices == 1) {
      first.Pass();
      released = true;
      return SliceResult::kWorked;
    }
    if (!released) return SliceResult::kBlocked;
    both.Pass();
    return SliceResult::kFinished;
  });
  EXPECT_TRUE(Eventually([&] { return slices == 2 && pool.busy_workers() == 1; }));
  absl::SleepFor(absl::Milliseconds(10));
  EXPECT_EQ(slices, 2);
  first.Open();
  EXPECT_TRUE(both.Reached(2));
  both.Open();
}

// Only one thread at a time can work, so the others race to park while it returns.
TEST(Pool, LosesNoWakeUpAndFreesFinishedSearches) {
  struct Relay {
    std::atomic<bool> held = false;
    int legs_left = 2'000;
  };
  Pool pool(4);
  std::vector<std::weak_ptr<Relay>> relays;
  for (int i = 0; i < 3; ++i) {
    const auto relay = std::make_shared<Relay>();
    relays.push_back(relay);
    pool.Share(4, [relay] {
      if (relay->held.exchange(true)) return SliceResult::kBlocked;
      const bool finished = --relay->legs_left <= 0;
      if (relay->legs_left % 200 == 0) std::this_thread::yield();
      relay->held = false;
      return finished ? SliceResult::kFinished : SliceResult::kWorked;
    });
  }
  for (const auto& relay : relays) EXPECT_TRUE(Eventually([&] { return relay.expired(); }));
}

}  // namespace
}  // namespace fabsched::server
