#include "client/output/waits.h"

#include <algorithm>
#include <map>
#include <random>
#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "client/output/schedule_table.h"
#include "tests/client/matchers.h"

namespace fabsched::client {
namespace {

using testing::HasSubstr;
using Lengths = std::map<WaitCause::Kind, double>;
using enum WaitCause::Kind;

class Explained {
 public:
  Explained(v1::Problem problem, v1::Schedule schedule)
      : problem_(std::move(problem)), schedule_(std::move(schedule)) {}

  Lengths Of(const std::string& job, int visit = 0) const {
    Lengths lengths;
    for (const WaitCause& cause : waits_[journeys_[job].visits[visit]])
      lengths[cause.kind] += cause.length;
    return lengths;
  }

  WaitCause Find(const std::string& job, WaitCause::Kind kind) const {
    const auto causes = waits_[journeys_[job].visits[0]];
    const auto found = std::ranges::find(causes, kind, &WaitCause::kind);
    return found != causes.end() ? *found : WaitCause();
  }

  std::string Table() const {
    v1::SolveResponse result;
    *result.mutable_schedule() = schedule_;
    return RenderTable(problem_, result, {});
  }

 private:
  const v1::Problem problem_;
  const v1::Schedule schedule_;
  const Journeys journeys_{problem_, schedule_};
  const Lanes lanes_{problem_, schedule_, journeys_};
  const Waits waits_{problem_, schedule_, lanes_};
};

// F is free at 10, runs X until 40, and could be clean at 55. A is there from the start, and its
// mates come at 50, 60 and 70. Z follows them after a downtime that it does not fit before.
Explained Furnace() {
  return {MessageFrom<v1::Problem>(R"({"currentTime": 5,
    "stages": [{"capacity": 4, "transferTime": 2, "cleaning": {"time": 15}, "machines": [
      {"id": "F", "availableTime": 10, "downtimes": [{"startTime": 110, "endTime": 150}]}]}],
    "jobs": [{"id": "X", "size": 1, "stageTimes": [30], "dueTime": 0},
             {"id": "A", "size": 1, "stageTimes": [30], "dueTime": 90},
             {"id": "B", "size": 1, "stageTimes": [30], "releaseTime": 48},
             {"id": "C", "size": 1, "stageTimes": [30], "releaseTime": 68},
             {"id": "D", "size": 1, "stageTimes": [30], "releaseTime": 58},
             {"id": "Z", "size": 1, "stageTimes": [30], "releaseTime": 48, "dueTime": 100}]})"),
          MessageFrom<v1::Schedule>(R"({"makespan": 183, "batches": [
    {"jobIds": ["X"], "operations": [
      {"stage": 1, "machineId": "F", "position": 1, "startTime": 10, "endTime": 40}]},
    {"jobIds": ["A", "B", "C", "D"], "operations": [
      {"stage": 1, "machineId": "F", "position": 2, "startTime": 70, "endTime": 100, "cleanFirst": true}]},
    {"jobIds": ["Z"], "operations": [
      {"stage": 1, "machineId": "F", "position": 3, "startTime": 153, "endTime": 183, "setupTime": 3}]}]})")};
}

TEST(Waits, ACleaningThatEndsBeforeTheMatesComeIsNoCause) {
  const Explained furnace = Furnace();
  EXPECT_EQ(furnace.Of("A"),
            (Lengths{{kTransfer, 2}, {kPast, 3}, {kNotFree, 5}, {kBusy, 30}, {kMates, 30}}));
  EXPECT_EQ(furnace.Find("A", kMates).mates, 2);
  EXPECT_EQ(furnace.Find("A", kMates).job->job->id(), "C");
  EXPECT_EQ(furnace.Find("D", kMates).mates, 1);
  EXPECT_EQ(furnace.Of("C"), (Lengths{{kTransfer, 2}}));
}

TEST(Waits, AQueueIsSplitByWhatTheMachineDoes) {
  const Explained furnace = Furnace();
  EXPECT_EQ(furnace.Of("Z"), (Lengths{{kTransfer, 2},
                                      {kIdle, 5},
                                      {kCleaning, 15},
                                      {kBusy, 30},
                                      {kNoRoom, 10},
                                      {kDown, 40},
                                      {kSetup, 3}}));
  EXPECT_EQ(furnace.Find("Z", kCleaning).first_load, 1);
  EXPECT_EQ(furnace.Find("Z", kSetup).last_load, 2);
}

TEST(Waits, TheTableGivesEachLateJobItsLargestCause) {
  EXPECT_THAT(
      Furnace().Table(),
      HasSubstr("Job     Due    Ends  Late by  Largest cause\n"
                "Z    100.00  183.00    83.00  40.00 while F is down\n"
                "X      0.00   40.00    40.00  35.00 late even with no wait\n"
                "A     90.00  100.00    10.00  30.00 for 2 batch mates at F, the last C\n"));
}

// The bench could start at 0. B has only 5 from there to its third step, which starts at 100
// because it is short until then.
Explained HeldAtTheBench(v1::StartReason reason) {
  auto schedule = MessageFrom<v1::Schedule>(R"({"makespan": 110, "batches": [
    {"jobIds": ["A", "B"], "stepIds": ["", "wash"], "operations": [
      {"stage": 1, "machineId": "S1-M1", "startTime": 85, "endTime": 95}]},
    {"jobIds": ["B"], "stepIds": ["dry"], "operations": [
      {"stage": 1, "machineId": "S1-M2", "startTime": 95, "endTime": 97}]},
    {"jobIds": ["B"], "stepIds": ["bake"], "operations": [
      {"stage": 2, "machineId": "S2-M1", "startTime": 100, "endTime": 110}]}]})");
  v1::Operation& held = *schedule.mutable_batches(0)->mutable_operations(0);
  held.set_start_reason(reason);
  if (reason == v1::START_REASON_LIMIT) held.set_start_job_index(1);
  return {MessageFrom<v1::Problem>(R"({"rebatching": true,
    "stages": [{"capacity": 2, "machineCount": 2},
               {"capacity": 4, "machineCount": 1, "familyLimits": [{"minSize": 3}], "shortBatchesFrom": 200}],
    "pinnedBatches": [{"jobIds": ["B"], "stepIds": ["dry"], "operations": [{"stage": 1, "machineId": "S1-M2"}]}],
    "jobs": [{"id": "A", "size": 1, "dueTime": 50, "steps": [{"stage": 1, "time": 10}]},
             {"id": "B", "size": 1, "shortBatchesFrom": 100,
              "queueLimits": [{"fromStep": "wash", "toStep": "bake", "maxWait": 5}],
              "steps": [{"id": "wash", "stage": 1, "time": 10}, {"id": "dry", "stage": 1, "time": 2, "maxWait": 9},
                        {"id": "bake", "stage": 2, "time": 10, "minWait": 1}]}]})"),
          schedule};
}

TEST(Waits, AHoldNamesTheLimitThatItKeeps) {
  for (const v1::StartReason reason : {v1::START_REASON_LIMIT, v1::START_REASON_UNSPECIFIED}) {
    const Explained bench = HeldAtTheBench(reason);
    EXPECT_EQ(bench.Of("A"), (Lengths{{kLimit, 85}}));
    EXPECT_EQ(bench.Find("A", kLimit).visit, 2);
    EXPECT_THAT(bench.Table(), HasSubstr("85.00 held at S1-M1 for a limit of B\n"));
  }
}

TEST(Waits, AShortBatchWaitsForItsEarliestTime) {
  EXPECT_EQ(HeldAtTheBench(v1::START_REASON_LIMIT).Of("B", 2),
            (Lengths{{kTransfer, 1}, {kShort, 2}}));
}

TEST(RenderTable, MarksPinnedAndShortBatches) {
  const std::string table = HeldAtTheBench(v1::START_REASON_LIMIT).Table();
  EXPECT_THAT(table, HasSubstr("97.00     1  pinned  B (dry)\n"));
  EXPECT_THAT(table, HasSubstr("110.00     1  short (under 3)  B (bake)\n"));
  EXPECT_THAT(table, testing::ContainsRegex("S1-M2  \\.+P.*\nS2-M1  \\.+<=+\n"));
}

// One machine with whole times, which is timed and explained tick by tick.
class TickedMachine {
 public:
  explicit TickedMachine(int seed) : random_(seed) {
    problem.set_current_time(Draw(10));
    stage_->set_transfer_time(Draw(3));
    stage_->mutable_cleaning()->set_time(Draw(8));
    stage_->set_min_size(Draw(3));
    stage_->set_short_batches_from(Draw(100));
    v1::Machine& machine = *stage_->add_machines();
    machine.set_available_time(Draw(20));
    for (int count = Draw(5); count > 0; --count) {
      v1::Downtime& down = *machine.add_downtimes();
      down.set_start_time(Draw(150));
      down.set_end_time(down.start_time() + Draw(2) * Draw(15));
    }
    free_ = static_cast<int>(std::max(problem.current_time(), machine.available_time()));
    for (int position = 1; position <= 8; ++position) AddBatch(position);
  }

  v1::Problem problem;
  v1::Schedule schedule;
  std::map<std::string, Lengths> expected;

 private:
  int Draw(int most) { return static_cast<int>(random_() % (most + 1)); }

  bool Touches(int from, int to) const {
    return std::ranges::any_of(stage_->machines(0).downtimes(), [&](const v1::Downtime& down) {
      return from < down.end_time() && to > down.start_time();
    });
  }

  WaitCause::Kind CauseAt(int tick, const v1::Job& job, WaitCause::Kind lacking,
                          int loadable) const {
    if (tick < job.release_time() + stage_->transfer_time()) return kTransfer;
    if (tick < problem.current_time()) return kPast;
    if (tick < stage_->machines(0).available_time()) return kNotFree;
    if (Touches(tick, tick + 1)) return kDown;
    if (const auto work = work_.find(tick); work != work_.end()) return work->second;
    if (tick < loadable) return lacking;
    return tick < free_ ? kIdle : kNoRoom;
  }

  void AddBatch(int position) {
    v1::Batch& batch = *schedule.add_batches();
    const int first_job = problem.jobs_size();
    int loadable = 0;
    for (int count = Draw(2); count >= 0; --count) {
      v1::Job& job = *problem.add_jobs();
      job.set_id(absl::StrCat(problem.jobs_size()));
      job.set_size(1);
      job.set_release_time(Draw(20 * position));
      batch.add_job_ids(job.id());
      loadable = std::max(loadable, static_cast<int>(job.release_time() + stage_->transfer_time()));
    }
    const bool waits_short =
        batch.job_ids_size() < stage_->min_size() && stage_->short_batches_from() > loadable;
    if (waits_short) loadable = static_cast<int>(stage_->short_batches_from());
    const int cleaning = Draw(1) * static_cast<int>(stage_->cleaning().time());
    const int setup = Draw(3);
    const int duration = 1 + Draw(12);
    int start = std::max(loadable, free_ + cleaning + setup);
    while (Touches(start - setup - cleaning, start + duration)) ++start;

    const auto prepare = [&] {
      for (int tick = start - setup - cleaning; tick < start; ++tick)
        work_[tick] = tick < start - setup ? kCleaning : kSetup;
    };
    if (start > loadable || start == free_ + cleaning + setup) prepare();
    for (int index = first_job; index < problem.jobs_size(); ++index) {
      const v1::Job& job = problem.jobs(index);
      Lengths& lengths = expected[job.id()];
      for (int tick = static_cast<int>(job.release_time()); tick < start; ++tick) {
        ++lengths[CauseAt(tick, job, waits_short ? kShort : kMates, loadable)];
      }
    }
    prepare();
    free_ = start + duration;
    for (int tick = start; tick < free_; ++tick) work_[tick] = kBusy;

    v1::Operation& operation = *batch.add_operations();
    operation.set_stage(1);
    operation.set_position(position);
    operation.set_start_time(start);
    operation.set_end_time(free_);
    operation.set_clean_first(cleaning > 0);
    operation.set_setup_time(setup);
    schedule.set_makespan(free_);
  }

  std::mt19937 random_;
  v1::Stage* stage_ = problem.add_stages();
  int free_ = 0;
  std::map<int, WaitCause::Kind> work_;
};

TEST(Waits, EveryTickOfAWaitHasTheCauseThatACountFinds) {
  Lengths seen;
  for (int seed = 0; seed < 500; ++seed) {
    const TickedMachine machine(seed);
    const Explained explained(machine.problem, machine.schedule);
    for (const auto& [job, lengths] : machine.expected) {
      ASSERT_EQ(explained.Of(job), lengths) << "seed " << seed << ", job " << job;
      seen.insert(lengths.begin(), lengths.end());
    }
  }
  EXPECT_EQ(seen.size(), kSetup + 1);
}

}  // namespace
}  // namespace fabsched::client
