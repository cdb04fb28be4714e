#include "server/pool/admission.h"

#include "gtest/gtest.h"

namespace fabsched::server {
namespace {

using Refusal = Admission::Refusal;

TEST(Admission, RefusesPastEitherLimitUntilACallLeaves) {
  Admission admission({.calls = 2, .jobs = 100});
  EXPECT_EQ(admission.Enter(60), std::nullopt);
  EXPECT_EQ(admission.Enter(41), Refusal::kTooManyJobs);
  EXPECT_EQ(admission.Enter(40), std::nullopt);
  EXPECT_EQ(admission.Enter(0), Refusal::kTooManyCalls);
  admission.Leave(60);
  EXPECT_EQ(admission.load().calls, 1);
  EXPECT_EQ(admission.load().jobs, 40);
  EXPECT_EQ(admission.Enter(60), std::nullopt);
}

TEST(Admission, TakesALoneCallOfAnySize) {
  Admission admission({.calls = 2, .jobs = 100});
  EXPECT_EQ(admission.Enter(500), std::nullopt);
  EXPECT_EQ(admission.Enter(1), Refusal::kTooManyJobs);
}

TEST(Admission, RefusesAllOnceClosed) {
  Admission admission({.calls = 2, .jobs = 100});
  admission.Close();
  EXPECT_EQ(admission.Enter(1), Refusal::kClosed);
}

}  // namespace
}  // namespace fabsched::server
