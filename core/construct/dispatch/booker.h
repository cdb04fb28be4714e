#pragma once

#include <optional>
#include <span>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "core/construct/dispatch/forecast.h"
#include "core/construct/dispatch/free_machines.h"
#include "core/construct/dispatch/legs.h"

namespace fabsched {

// Places legs whose lead steps share a batch. It first plans every batch on paper, so that it
// delays no other, and then makes all the edits as one trial.
class Booker {
 public:
  // Where the batch of the lead steps was meant to go.
  struct Lead {
    std::optional<int> machine;
    double start = 0;
  };

  // No machine is open at first. The solution must outlive it.
  explicit Booker(Solution& solution);

  // Lets batches go behind what the machine has.
  void Open(int stage, int machine);
  const FreeMachines& open_machines(int stage) const { return open_machines_[stage]; }

  // Books and commits as many of the legs, from the first on, as can keep their limits together,
  // and returns how many. That is at least one, which has its limits waived if need be. Without a
  // `lead`, the legs end just before their lead steps. Each step must have an open machine.
  int Book(std::span<const Leg> legs, std::optional<Lead> lead);

  // Extends the trial by placing the leg where it delays nothing. On failure it undoes the trial.
  bool TryInGaps(const Leg& leg);

  // Tries to keep one of the limits that it has waived. False if none was left to try.
  bool RestoreALimit();

 private:
  static constexpr int kNoGroup = -1;

  enum class Reach {
    kGaps,  // Also idle time between batches, and the free room in them.
    kEnds,  // Of the sequences. There a batch can contradict no limit of another's jobs.
    kIdle,  // The same, on the machines that would be best if all were idle.
  };

  struct Opening {
    int machine = 0;
    BatchId batch = kNoBatch;  // The host, or else the one to go before; a head for the end.
    bool joins = false;
    Forecast run;
  };

  // A batch to be.
  struct Group {
    int stage = 0;
    StepList steps;
    int offset = 0;                 // Of its steps from their leads.
    double earliest_end = -kNever;  // Any sooner, and its jobs would wait too long afterwards.
    double needed = -kNever;        // An end before this gains nothing.
    Opening opening;
  };

  // booker.cc
  bool Try(std::span<const Leg> legs, Reach reach);
  void Force(const Leg& leg);
  void FormGroups(std::span<const Leg> legs);
  bool Apply(const Patience& patience);

  // booker_plans.cc
  enum class Fit { kNowhere, kWithHolds, kExactly };
  Fit Plan(Reach reach);
  double LookBack();
  void PassBack(const Group& group, double start, double duration);
  bool Place(Group& group, Reach reach, double floor, bool keeps_lead);
  template <typename Consider>
  void FindGaps(const Group& group, int machine, const BatchLoad& load, double ready,
                Consider consider);

  Solution& solution_;
  const Instance& instance_;
  std::vector<FreeMachines> open_machines_;  // By stage.
  std::vector<const Limit*> waived_;

  // The plan on paper.
  std::optional<Lead> lead_;
  std::vector<Group> groups_;                        // Each comes after those that it waits for.
  std::vector<int> group_of_;                        // By step; kNoGroup for any other.
  absl::flat_hash_map<BatchId, MachineState> ends_;  // By head.
  absl::flat_hash_set<BatchId> taken_;               // Batches whose room or gap it uses.
};

}  // namespace fabsched
