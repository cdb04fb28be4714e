// Evaluate and initial schedules, through the API.
#include "tests/server/server_test.h"

namespace fabsched::server {
namespace {

using testing::Contains;
using testing::ElementsAre;

class ReplanningApiTest : public ServerTest {
 protected:
  void SetUp() override {
    StartServer();
    plan_ = Solve("work_limit: 200000").last().schedule();
  }

  Reply SolveFromPlan(const std::string& options) {
    v1::SolveRequest request = MakeRequest(problem_, options);
    *request.mutable_initial_schedule() = plan_;
    return client_->Solve(request);
  }

  v1::Schedule plan_;
};

TEST_F(ReplanningApiTest, TheFirstResponseIsAsGoodAsAValidInitialSchedule) {
  ASSERT_LT(plan_.makespan(), Solve("time_limit {}").last().schedule().makespan());
  const Reply reply = SolveFromPlan("time_limit { nanos: 1000000 }");
  ExpectSoundStream(reply, v1::STOP_REASON_TIME_LIMIT);
  EXPECT_LE(reply.responses.at(0).schedule().makespan(), plan_.makespan());
  EXPECT_TRUE(reply.last().repairs().empty());
}

TEST_F(ReplanningApiTest, EveryResponseSaysWhatWasRepaired) {
  problem_.jobs[7].id = "new lot";
  const Reply reply = SolveFromPlan("work_limit: 1000");
  ExpectSoundStream(reply, v1::STOP_REASON_WORK_LIMIT);
  const auto repair_of = [](const char* id) {
    return testing::Property(&v1::Repair::job_ids, ElementsAre(id));
  };
  for (const v1::SolveResponse& response : reply.responses) {
    EXPECT_THAT(response.repairs(), Contains(repair_of("J7")));
    EXPECT_THAT(response.repairs(), Contains(repair_of("new lot")));
  }
}

TEST_F(ReplanningApiTest, EvaluateTimesAnArrangement) {
  v1::Schedule untimed = plan_;
  untimed.clear_makespan();
  for (v1::Batch& batch : *untimed.mutable_batches()) {
    for (v1::Operation& operation : *batch.mutable_operations()) operation.set_end_time(-1);
  }
  const v1::EvaluateResponse response = client_->Evaluate(ToMessage(problem_), untimed).value();
  EXPECT_TRUE(response.violations().empty());
  EXPECT_EQ(response.schedule().DebugString(), plan_.DebugString());
  EXPECT_GT(response.lower_bound(), 0);
  EXPECT_NEAR(response.gap(), 1 - response.lower_bound() / plan_.makespan(), 1e-9);
}

TEST_F(ReplanningApiTest, EvaluateListsBrokenRulesByBatchAndJob) {
  plan_.mutable_batches(0)->add_job_ids("stranger");
  const v1::EvaluateResponse response = client_->Evaluate(ToMessage(problem_), plan_).value();
  EXPECT_FALSE(response.has_schedule());
  ASSERT_EQ(response.violations_size(), 1);
  EXPECT_TRUE(response.violations(0).has_batch_index());
  EXPECT_EQ(response.violations(0).batch_index(), 0);
  EXPECT_THAT(response.violations(0).job_ids(), ElementsAre("stranger"));
  EXPECT_THAT(response.violations(0).description(), testing::HasSubstr("stranger"));
}

TEST_F(ReplanningApiTest, EvaluateRefusesABadProblem) {
  problem_.jobs[1].size = 0;
  EXPECT_THAT(client_->Evaluate(ToMessage(problem_), plan_).status(),
              IsError(absl::StatusCode::kInvalidArgument, "jobs[1]"));
}

}  // namespace
}  // namespace fabsched::server
