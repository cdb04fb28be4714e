#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/construct/dispatch/booker.h"
#include "core/construct/repair/repair_log.h"
#include "core/solution/insertion.h"

namespace fabsched {

// The trials of a repair, on one job at a time. All share one budget of effort, which grows with
// the steps. What is left once that is spent goes to the dispatcher.
class Mender {
 public:
  // Both must outlive it.
  Mender(Solution& solution, RepairLog& log);

  Patience patience() const;
  bool has_budget() const { return solution_.effort() < effort_limit_; }

  // A step that is pinned, or that a pin waits for, stays where it is.
  bool MayTakeOut(int step) const { return step >= first_movable_[instance_.steps[step].job]; }
  int CountPlaced(int job) const;  // Of its other steps.
  // Floats the job's other steps, and puts their limits in force. Only TakeOut settles that.
  void Float(int job);
  bool TakeOut(int job, const Patience& patience);

  // Gives places to the job's floating steps, if it can, as one of `count` jobs that need them.
  void Place(int job, int count);

  // If the job misses a limit, plans it afresh, and keeps that if it is better.
  void Rescue(int job, int count);

 private:
  // Ways to plan a job.
  enum class Way {
    kAround,     // Its placed steps, which stay.
    kInRoom,     // In the batch that it lengthens least. Not with rebatching.
    kInGaps,     // Afresh, where it delays nothing.
    kFromLead,   // Afresh, from its longest step outwards.
    kFromFirst,  // Afresh, in the order of its route.
  };

  std::optional<Way> TryBest(int job, int count, std::span<const Way> ways, double allowance);
  bool Try(int job, int count, Way way, double allowance);
  bool JoinLeastLengthened(int step, int places);
  double PriceOfTrial(double old_end) const;
  bool MissesALimit(int job) const;

  Solution& solution_;
  const Instance& instance_;
  RepairLog& log_;
  const int64_t effort_limit_;
  Prices prices_;
  std::vector<int> first_movable_;  // By job.
  Booker booker_{solution_};
  Random random_{0};
  Inserter inserter_{solution_, random_};
};

}  // namespace fabsched
