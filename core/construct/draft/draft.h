#pragma once

#include <array>
#include <functional>
#include <queue>
#include <span>
#include <utility>
#include <vector>

#include "core/model/batch_rules.h"
#include "core/model/measures.h"
#include "core/special/line_plan.h"

namespace fabsched::drafting {

inline constexpr int kUnbooked = -1;

// A place in a machine's sequence.
struct Opening {
  int stage = 0;
  int machine = 0;
  int index = 0;          // A new batch goes in ahead of the one that is there.
  int joins = kUnbooked;  // If set, the jobs join this booking instead.
  bool cleans = false;
  double start = 0;  // At the earliest.
};

// A batch at one stage.
struct Booking {
  double end() const { return start + duration; }

  int stage = 0;
  int machine = 0;
  int previous = kUnbooked;  // Its neighbours on the machine.
  int next = kUnbooked;
  JobList jobs;
  BatchLoad load;
  bool asks_cleaning = false;
  Preparation preparation = {};
  double duration = 0;
  double start = 0;
};

// A plan in the making, with a timing that keeps every queue-time limit between two booked steps.
// That timing proves that the limits do not contradict the sequences, so TimePlan keeps them too.
// Changes are on trial until they are committed or rolled back.
class Draft {
 public:
  using FreeMachine = std::pair<double, int>;

  struct Harm {
    double overrun = 0;  // Of deadlines, and of limits that run from a release.
    double cost = 0;     // By the delay to jobs that were booked before.
  };

  explicit Draft(const Instance& instance);

  const Instance& instance() const { return instance_; }
  int booking_count() const { return static_cast<int>(bookings_.size()); }
  const Booking& booking(int id) const { return bookings_[id]; }
  const std::vector<int>& sequence(int stage, int machine) const {
    return sequences_[stage][machine];
  }
  int BookingOf(int stage, int job) const {
    return stage == kNoStage ? kUnbooked : booking_of_[instance_.StepIndex(stage, job)];
  }

  // The machines of a stage, by when they end their last batch.
  std::span<const FreeMachine> by_free_time(int stage) const { return by_free_time_[stage]; }
  double FreeTime(int stage, int machine) const { return free_time_[stage][machine]; }

  Opening EndOf(int stage, int machine) const {
    return {stage, machine, static_cast<int>(sequence(stage, machine).size())};
  }
  Opening Joining(int id) const {
    const Booking& host = bookings_[id];
    return {.stage = host.stage, .machine = host.machine, .joins = id, .start = host.start};
  }
  MachineState StateBefore(const Opening& opening) const;

  // When the job can be at the stage, going by its release and its last step.
  double ReadyTime(int stage, int job) const;

  // Books jobs that may run in the opening, and delays whatever must then wait. Returns false if
  // the starts have not settled within `patience` delays, as they never do if the limits contradict
  // the sequences. The plan is feasible even then.
  bool Book(const Opening& opening, std::span<const int> jobs, int patience);

  Harm HarmOfTrial() const;

  void Commit();
  void RollBack();

  // To start from given sequences, append their batches a stage at a time, and then hold them.
  void Append(const Opening& end, std::span<const int> jobs);
  void HoldForLimits();

  // False if there are no limits, or if the given sequences contradict them: they are then ignored.
  bool keeps_limits() const { return keeps_limits_; }

  // Every step must be booked.
  LinePlan ToPlan() const;

 private:
  struct Marks {
    int trial = -1;  // The last in which it was saved.
    int delays = 0;  // In that trial.
    bool is_queued = false;
  };

  MachineState StateAfter(int id, int stage, int machine) const;
  Booking& Edit(int id);
  int Fill(const Opening& opening, std::span<const int> jobs);
  int Insert(const Opening& opening);
  void Enqueue(int id);
  void EnqueueNeighbours(const Booking& booking);
  double EarliestStart(const Booking& booking, double duration) const;
  bool Retime(int id);
  bool Settle(int patience, int patience_with_one);
  void UpdateFreeTime(int stage, int machine);

  const Instance& instance_;
  bool keeps_limits_;
  std::vector<Booking> bookings_;
  std::vector<Marks> marks_;
  std::vector<int> booking_of_;  // By step.
  std::array<std::vector<std::vector<int>>, kMaxLineStages> sequences_;
  std::array<std::vector<double>, kMaxLineStages> free_time_;
  std::array<std::vector<FreeMachine>, kMaxLineStages> by_free_time_;

  // The bookings to retime, the earliest first.
  using Entry = std::pair<double, int>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;

  // What a roll-back needs.
  int trial_ = 0;
  std::vector<std::pair<int, Booking>> saved_;
  std::vector<Opening> inserted_;
};

}  // namespace fabsched::drafting
