#include "server/pool/intake.h"

#include <future>
#include <map>
#include <string>

#include "gmock/gmock.h"

namespace fabsched::server {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::Pair;
using Verdict = Intake::Verdict;

constexpr int64_t kMiB = 1 << 20;

class IntakeTest : public testing::Test {
 protected:
  // Holds the timer up, so that only the test checks.
  void SetUp() override {
    timer_.Set(-absl::InfiniteDuration(), [done = done_.get_future().share()] { done.wait(); });
  }

  void TearDown() override {
    for (const auto& [name, ticket] : tickets_) intake_.End(ticket, 0);
    done_.set_value();
  }

  void Begin(const std::string& peer, const std::string& name) {
    tickets_[name] =
        intake_.Begin(peer, [this, name](Verdict verdict) { refused_[name] = verdict; });
  }

  bool End(const std::string& name, int64_t mebibytes) {
    return intake_.End(tickets_.at(name), mebibytes * kMiB);
  }

  void Receive(const std::string& peer, int64_t mebibytes) {
    received_[peer] += mebibytes * kMiB;
    intake_.Check();
  }

  std::map<std::string, int64_t> received_;
  std::map<std::string, Intake::Ticket> tickets_;
  std::map<std::string, Verdict> refused_;
  std::promise<void> done_;
  Intake intake_{{.request_bytes = 10 * kMiB, .total_bytes = 40 * kMiB},
                 [this](const std::string& peer) { return received_[peer]; },
                 timer_};
  Timer timer_;
};

TEST_F(IntakeTest, RefusesALoneUploadOnceItIsSurelyTooLarge) {
  Receive("a", 500);
  Begin("a", "huge");
  Receive("a", 20);
  EXPECT_THAT(refused_, IsEmpty());
  Receive("a", 1);
  EXPECT_THAT(refused_, ElementsAre(Pair("huge", Verdict::kTooLarge)));
  EXPECT_FALSE(End("huge", 0));
}

TEST_F(IntakeTest, TurnsAwayTheHeaviestConnectionAndNoMore) {
  for (const char* name : {"a1", "a2", "a3"}) Begin("a", name);
  Begin("b", "b1");
  Begin("c", "c1");
  Receive("a", 25);
  Receive("b", 9);
  EXPECT_THAT(refused_, IsEmpty());
  Begin("a", "latecomer");
  Receive("c", 9);
  EXPECT_THAT(refused_, ElementsAre(Pair("a1", Verdict::kNoRoom), Pair("a2", Verdict::kNoRoom),
                                    Pair("a3", Verdict::kNoRoom)));
  for (const char* name : {"b1", "c1", "latecomer"}) EXPECT_TRUE(End(name, 1));
}

TEST_F(IntakeTest, DoesNotBlameASlowUploadForThoseThatPassIt) {
  Begin("proxy", "slow");
  for (int i = 0; i < 100; ++i) {
    Begin("proxy", "quick");
    Receive("proxy", 9);
    EXPECT_TRUE(End("quick", 9));
  }
  EXPECT_THAT(refused_, IsEmpty());

  // Nobody knows how much of a failed upload came, so this refusal must be one to retry.
  Begin("proxy", "broken off");
  Receive("proxy", 25);
  End("broken off", 0);
  intake_.Check();
  EXPECT_THAT(refused_, ElementsAre(Pair("slow", Verdict::kNoRoom)));
}

TEST_F(IntakeTest, CountsCallsThatSendNothing) {
  Begin("patient", "one");
  for (int i = 0; i < 700; ++i) Begin("mute", std::to_string(i));
  intake_.Check();
  EXPECT_EQ(refused_.size(), 700);
  EXPECT_TRUE(End("one", 1));
}

}  // namespace
}  // namespace fabsched::server
