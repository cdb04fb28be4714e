#pragma once

#include <cstdint>
#include <vector>

#include "core/construct/dispatch/urgency.h"

namespace fabsched {

// The legs that wait to be dispatched, each at its lead stage and in order of rank. It takes a bit
// for each leg and machine.
class Backlog {
 public:
  // What a machine sees of it: the first of the legs that it may run.
  struct Sight {
    struct Family {
      int first_leg;
      double arrival;  // The earliest.
    };

    std::vector<Family> families;
    double horizon = kNever;  // The soonest that any leg could end.
    double queue_time = 0;    // About how long the stage needs for the legs that are there now.
  };

  // At first no leg waits.
  Backlog(Solution& solution, const Urgency& urgency, int leg_count);

  void Add(int leg) { SetWaiting(leg, true); }
  void Remove(int leg) { SetWaiting(leg, false); }

  Sight SightOf(int stage, int machine, double now);

  // The leg, and those after it in its family that the machine may run: enough for a few batches.
  std::vector<int> Mates(int leg, int machine) const;

 private:
  using Bits = std::vector<uint64_t>;

  // The legs in some order, by stage.
  struct Order {
    std::vector<int> legs;
    std::vector<int> place_of;  // By leg.
    Bits waiting;               // By place.
  };

  void SetWaiting(int leg, bool waits);
  bool MayRunOn(int leg, int machine) const;
  double WorkOf(int leg) const;

  Solution& solution_;
  const Instance& instance_;
  const Urgency& urgency_;
  std::vector<int> families_;  // By leg. A started batch is a family of its own.
  // By leg. Equal sets are one, which spares the scans a cache miss for each leg.
  std::vector<const MachineSet*> machines_;
  Order by_rank_;
  Order by_family_;
  std::vector<int> first_place_;  // By stage, and one more.
  std::vector<double> work_;      // By stage: the machine time for all that waits.
  std::vector<Bits> barred_;      // By head: the legs that it was found unable to run.
};

}  // namespace fabsched
